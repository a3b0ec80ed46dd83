import { EARTH } from "../orbits/constants.ts";
import { Orbit } from "../orbits/kepler.ts";
import type { Instance } from "./instance.ts";
import { LegOptimiser } from "./leg-optimiser.ts";
import { DEFAULT_OBJECTIVE, SLSQP_TOLERANCE, type Objective } from "./objective.ts";
import { checkTour, FROM_EARTH, type Leg, type Solution, type Tour } from "./tour.ts";

/** About 3 MB. A run of 400 evaluations at n = 30 fits whole. */
const DEFAULT_CACHED_LEGS = 16_384;

/** The end of a tour's prefix. Its id is unique until the cache is next emptied. */
interface Stop extends Leg {
  readonly id: number;
  readonly day: number;
  readonly value: number;
}

const DEPARTURE: Stop = { id: 0, day: 0, value: 0, waitDays: 0, transitDays: 0, deltaVKmPerS: 0 };

/** An instance under an objective: it gives the value of any tour, in km/s. */
export class Problem {
  readonly instance: Instance;
  readonly objective: Objective;
  readonly size: number;

  /** Earth, then the asteroids. */
  private readonly orbits: readonly Orbit[];
  private readonly optimiser: LegOptimiser;
  /** A tree of the prefixes seen so far. Legs are pure functions, so it never changes a result. */
  private readonly stops = new Map<number, Stop>();
  private readonly cachedLegs: number;

  constructor(
    instance: Instance,
    objective: Objective = DEFAULT_OBJECTIVE,
    cachedLegs = DEFAULT_CACHED_LEGS,
  ) {
    this.instance = instance;
    this.objective = objective;
    this.size = instance.asteroids.length;
    this.orbits = [EARTH, ...instance.asteroids].map((body) => new Orbit(body, instance.mission.startMjd));
    this.optimiser = new LegOptimiser(instance.mission, SLSQP_TOLERANCE[objective]);
    this.cachedLegs = cachedLegs;
  }

  evaluate(tour: Tour): number {
    return this.fly(tour, null);
  }

  /** The value together with each leg's timing. */
  solve(tour: Tour): Solution {
    const legs: Leg[] = [];
    return { value: this.fly(tour, legs), tour: [...tour], legs };
  }

  /** The orbit of an asteroid or of `FROM_EARTH`, with days counted from the start of the mission. */
  orbit(position: number): Orbit {
    return this.orbits[position - FROM_EARTH];
  }

  /**
   * The leg for a craft that reaches `from` on `day`; the next leg starts on `day + waitDays + transitDays`, added
   * in that order. The next call overwrites the result.
   */
  leg(from: number, to: number, day: number): Leg & { readonly cost: number } {
    this.optimiser.optimise(this.orbit(from), this.orbit(to), day);
    return this.optimiser;
  }

  private fly(tour: Tour, legs: Leg[] | null): number {
    checkTour(tour, this.size);
    if (this.stops.size > this.cachedLegs) this.stops.clear();
    let stop = DEPARTURE;
    let from = FROM_EARTH;
    for (const to of tour) {
      stop = this.stops.get(stop.id * this.size + to) ?? this.extend(stop, from, to);
      legs?.push({ waitDays: stop.waitDays, transitDays: stop.transitDays, deltaVKmPerS: stop.deltaVKmPerS });
      from = to;
    }
    return stop.value;
  }

  private extend(last: Stop, from: number, to: number): Stop {
    const { waitDays, transitDays, deltaVKmPerS, cost } = this.leg(from, to, last.day);
    const day = last.day + waitDays + transitDays;
    const stop = {
      id: this.stops.size + 1,
      day,
      value: last.value + cost,
      waitDays,
      transitDays,
      deltaVKmPerS,
    };
    this.stops.set(last.id * this.size + to, stop);
    return stop;
  }
}

import { EARTH } from "../orbits/constants.ts";
import { Orbit } from "../orbits/kepler.ts";
import { requireBenchmarkMission } from "./designed-mission.ts";
import type { Instance } from "./instance.ts";
import { LegOptimiser } from "./leg-optimiser.ts";
import { DEFAULT_OBJECTIVE, SLSQP_TOLERANCE, type Objective } from "./objective.ts";
import { DEPARTURE, PrefixTree } from "./prefix-tree.ts";
import { checkTour, FROM_EARTH, type Leg, type Solution, type Tour } from "./tour.ts";

/** About 1 MB. A run of 400 evaluations at n = 30 fits whole. */
const DEFAULT_CACHED_LEGS = 16_384;

/** An instance under an objective: it gives the value of any tour, in km/s. */
export class Problem {
  readonly instance: Instance;
  readonly objective: Objective;
  readonly size: number;

  /** Earth, then the asteroids. */
  private readonly orbits: readonly Orbit[];
  private readonly optimiser: LegOptimiser;
  /** Legs are pure functions, so this cache never changes a result. */
  private prefixes: PrefixTree | null = null;
  private readonly cachedLegs: number;

  constructor(
    instance: Instance,
    objective: Objective = DEFAULT_OBJECTIVE,
    cachedLegs = DEFAULT_CACHED_LEGS,
  ) {
    requireBenchmarkMission(instance, objective);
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
    const prefixes = (this.prefixes ??= new PrefixTree(this.cachedLegs + this.size));
    prefixes.makeRoom(this.size);
    let stop = DEPARTURE;
    let from = FROM_EARTH;
    for (const to of tour) {
      stop = prefixes.find(stop, to) || prefixes.add(stop, to, this.leg(from, to, prefixes.day(stop)));
      legs?.push(prefixes.lastLeg(stop));
      from = to;
    }
    return prefixes.value(stop);
  }
}

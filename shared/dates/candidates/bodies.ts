import type { Elements } from "../../orbits/elements.ts";
import { IntegratedOrbit } from "../../orbits/integrated/integrated-orbit.ts";
import { Path } from "../../orbits/integrated/path.ts";
import { Orbit } from "../../orbits/kepler.ts";
import type { MovingBody } from "../../orbits/moving-body.ts";
import { osculatingElements } from "../../orbits/osculating.ts";
import { earthOf, lastSafeDay, longestTourDays } from "../../problem/designed-mission.ts";
import { isIntegrated } from "../../problem/ephemeris.ts";
import type { Instance, Mission } from "../../problem/instance.ts";
import {
  elementsAt,
  isSameBodyAt,
  packAsteroids,
  type PackedAsteroids,
} from "../../problem/packed-asteroids.ts";
import { FROM_EARTH, type Solution } from "../../problem/tour.ts";
import { launchOrder, returnEstimateKmPerS } from "./launch-estimate.ts";
import { OrbitSpace } from "./orbit-space.ts";

/** So many of the bodies that are easiest to reach are integrated even for a guess. They drift most. */
const ALWAYS_INTEGRATED = 1200;
/** A body's typical ellipse is the one in the middle of a tour of this size. */
const TYPICAL_VISITS = 3;
/** For each thread. A path takes about 45 kB for ten years. */
const MAX_PATH_BYTES = 300_000_000;
/** Paths grow as they are used, so their memory is added up again after so many uses. */
const USES_BETWEEN_COUNTS = 500;
/** Not even a close pass brings a perihelion this much nearer to the Sun. */
const PERIHELION_DRIFT_AU = 0.3;

/** The asteroids that a tour may visit, by their places, with Earth as `FROM_EARTH`. */
export class Bodies {
  readonly mission: Mission;
  readonly size: number;
  private readonly asteroids: PackedAsteroids;
  private readonly paths = new Map<number, Path>();
  private readonly returnEstimates = new Map<number, number>();
  private pathUses = 0;
  private knownSpace: OrbitSpace | undefined;
  private knownLaunchOrder: Int32Array | undefined;
  private knownEasiest: ReadonlySet<number> | undefined;

  constructor(asteroids: PackedAsteroids, mission: Mission) {
    this.asteroids = asteroids;
    this.mission = mission;
    this.size = asteroids.size;
  }

  static of({ asteroids, mission }: Instance): Bodies {
    return new Bodies(packAsteroids(asteroids), mission);
  }

  /** Integrates the bodies that are easiest to reach, which otherwise happens at first need. */
  prepare(shouldContinue: () => boolean): void {
    for (const body of this.easiest) {
      if (!shouldContinue()) return;
      this.typicalElements(body);
    }
  }

  get space(): OrbitSpace {
    return (this.knownSpace ??= new OrbitSpace(
      this.size,
      (body) => this.typicalElements(body),
      this.mission.startMjd,
    ));
  }

  /** All bodies, with those first that look cheapest to reach from Earth. */
  get launchOrder(): Int32Array {
    return (this.knownLaunchOrder ??= launchOrder(
      this.size,
      (body) => this.typicalElements(body),
      this.mission,
    ));
  }

  returnEstimateKmPerS(body: number): number {
    const estimate =
      this.returnEstimates.get(body) ?? returnEstimateKmPerS(this.typicalElements(body), this.mission);
    this.returnEstimates.set(body, estimate);
    return estimate;
  }

  /** One ellipse for the whole mission, to guide the search. */
  typicalElements(body: number): Elements {
    if (!this.easiest.has(body)) return this.elements(body);
    const { mission } = this;
    const day = longestTourDays(mission, TYPICAL_VISITS) / 2;
    return osculatingElements(this.orbit(body).stateAt(day), mission.startMjd + day) ?? this.elements(body);
  }

  /** At their epoch. */
  elements(body: number): Elements {
    return body === FROM_EARTH ? earthOf(this.mission) : elementsAt(this.asteroids, body);
  }

  /** A catalogue may list one body twice, and a leg between the two would be free. */
  areSame(first: number, second: number): boolean {
    return isSameBodyAt(this.asteroids, first, second);
  }

  /** A new object each time, so that one body can be held on several days. */
  orbit(body: number): MovingBody {
    if (!isIntegrated(this.mission)) return this.ellipse(body);
    return new IntegratedOrbit(body === FROM_EARTH ? null : this.path(body), this.mission.startMjd);
  }

  /** Good enough to decide which legs to solve. Most bodies of a catalogue never need more. */
  roughOrbit(body: number): MovingBody {
    return this.easiest.has(body) ? this.orbit(body) : this.ellipse(body);
  }

  ellipse(body: number): Orbit {
    return new Orbit(this.elements(body), this.mission.startMjd);
  }

  /** Gives, for a day of arrival, the last day to leave before the body carries the craft too near the Sun. */
  lastSafeDay(body: number): (day: number) => number {
    const { mission } = this;
    const elements = this.elements(body);
    const marginAu = elements.aAu * (1 - elements.e) - (mission.minSunDistanceAu ?? -Infinity);
    if (!isIntegrated(mission) || marginAu > PERIHELION_DRIFT_AU)
      return (day) => lastSafeDay(mission, elements, day);
    const orbit = this.orbit(body);
    return (day) =>
      lastSafeDay(mission, osculatingElements(orbit.stateAt(day), mission.startMjd + day) ?? elements, day);
  }

  private get easiest(): ReadonlySet<number> {
    const { size, mission } = this;
    return (this.knownEasiest ??= new Set(
      isIntegrated(mission)
        ? launchOrder(size, (body) => this.elements(body), mission).subarray(0, ALWAYS_INTEGRATED)
        : [],
    ));
  }

  private path(body: number): Path {
    const { paths } = this;
    if (++this.pathUses % USES_BETWEEN_COUNTS === 0) this.dropPaths();
    const path = paths.get(body) ?? new Path(this.elements(body), this.mission.startMjd);
    // A map keeps the order of its entries, so the one that was used longest ago comes first.
    paths.delete(body);
    paths.set(body, path);
    return path;
  }

  /** A path that is integrated again has the same bits, so this costs only time. */
  private dropPaths(): void {
    let bytes = 0;
    for (const { nodes } of this.paths.values()) bytes += nodes.byteLength;
    for (const [body, { nodes }] of this.paths) {
      if (bytes <= MAX_PATH_BYTES) return;
      bytes -= nodes.byteLength;
      this.paths.delete(body);
    }
  }
}

/** What a tour must do: visit so many of the bodies, with the required ones among them. */
export interface Goal {
  readonly bodies: Bodies;
  readonly visit: number;
  readonly required: readonly number[];
  /** Keep this tour's order, and only improve its times. */
  readonly start?: Solution;
  /** How many tours are wanted beside the best, if the user has said so. */
  readonly alternatives?: number | null;
  /** Ends after the first grid. */
  readonly isQuick?: boolean;
}

export function visitAll(bodies: Bodies): Goal {
  return { bodies, visit: bodies.size, required: Array.from({ length: bodies.size }, (_, body) => body) };
}

/** Whether there are targets to choose, and not just their order. */
export function hasChoice({ visit, required }: Goal): boolean {
  return required.length < visit;
}

/**
 * With one visit, there is room to try every launch to every body. A request that arplab 0.2 could make keeps the beam,
 * so that its work repeats it.
 */
export function isSurvey({ bodies: { mission }, visit, start, alternatives }: Goal): boolean {
  const settings = [
    alternatives,
    mission.orbits,
    mission.parkingOrbitKm,
    mission.returnToEarth,
    mission.maxFlightDays,
  ];
  return visit === 1 && !start && settings.some((setting) => setting != null);
}

import type { Elements } from "../../orbits/elements.ts";
import { Orbit } from "../../orbits/kepler.ts";
import { earthOf } from "../../problem/designed-mission.ts";
import type { Instance, Mission } from "../../problem/instance.ts";
import {
  elementsAt,
  isSameBodyAt,
  packAsteroids,
  type PackedAsteroids,
} from "../../problem/packed-asteroids.ts";
import { FROM_EARTH, type Solution } from "../../problem/tour.ts";
import { OrbitSpace } from "./orbit-space.ts";

/** The asteroids that a tour may visit, by their places, with Earth as `FROM_EARTH`. */
export class Bodies {
  readonly mission: Mission;
  readonly size: number;
  private readonly asteroids: PackedAsteroids;
  private knownSpace: OrbitSpace | undefined;

  constructor(asteroids: PackedAsteroids, mission: Mission) {
    this.asteroids = asteroids;
    this.mission = mission;
    this.size = asteroids.size;
  }

  static of({ asteroids, mission }: Instance): Bodies {
    return new Bodies(packAsteroids(asteroids), mission);
  }

  get space(): OrbitSpace {
    return (this.knownSpace ??= new OrbitSpace(
      this.size,
      (body) => this.elements(body),
      this.mission.startMjd,
    ));
  }

  elements(body: number): Elements {
    return body === FROM_EARTH ? earthOf(this.mission) : elementsAt(this.asteroids, body);
  }

  /** A catalogue may list one body twice, and a leg between the two would be free. */
  areSame(first: number, second: number): boolean {
    return isSameBodyAt(this.asteroids, first, second);
  }

  /** A new object each time, so that one body can be held on several days. */
  orbit(body: number): Orbit {
    return new Orbit(this.elements(body), this.mission.startMjd);
  }
}

/** What a tour must do: visit so many of the bodies, with the required ones among them. */
export interface Goal {
  readonly bodies: Bodies;
  readonly visit: number;
  readonly required: readonly number[];
  /** Keep this tour's order, and only improve its times. */
  readonly start?: Solution;
}

export function visitAll(bodies: Bodies): Goal {
  return { bodies, visit: bodies.size, required: Array.from({ length: bodies.size }, (_, body) => body) };
}

/** Whether there are targets to choose, and not just their order. */
export function hasChoice({ visit, required }: Goal): boolean {
  return required.length < visit;
}

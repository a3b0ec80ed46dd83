import type { Elements } from "../orbits/elements.ts";

export interface Asteroid extends Elements {
  /** Its id or name in the catalogue or list that it came from. */
  readonly name: string;
}

/** When a tour starts, how long each leg may take, and what time costs. */
export interface Mission {
  readonly startMjd: number;
  readonly minWaitDays: number;
  readonly maxWaitDays: number;
  readonly minTransitDays: number;
  readonly maxTransitDays: number;
  readonly timePriceKmPerSPerDay: number;
}

/** López-Ibáñez, Chicano and Gil-Merino (2022). The start is 2121-01-01. */
export const BENCHMARK_MISSION: Mission = {
  startMjd: 95739,
  minWaitDays: 0,
  maxWaitDays: 730,
  minTransitDays: 1,
  maxTransitDays: 730,
  timePriceKmPerSPerDay: 2 / 30,
};

/** Plain data, complete in itself, so that it can be stored and sent to a thread. */
export interface Instance {
  readonly name: string;
  readonly asteroids: readonly Asteroid[];
  readonly mission: Mission;
}

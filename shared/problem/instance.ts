import type { Elements } from "../orbits/elements.ts";

/** Each is absent or null unless the catalogue states it. They change no value, so no fingerprint holds them. */
export interface AsteroidProperties {
  /** H. The smaller the body, the larger it is. */
  readonly absoluteMagnitude?: number | null;
  /** The MPC's U, which JPL calls the condition code: from 0 for a well-known orbit to 9. */
  readonly orbitUncertainty?: number | null;
}

export interface Asteroid extends Elements, AsteroidProperties {
  /** Its id or name in the catalogue or list that it came from. */
  readonly name: string;
}

/** How bodies move: under the pull of the planets, or each on the ellipse of its elements. */
export const ORBITS = ["planets", "kepler"] as const;
export type Orbits = (typeof ORBITS)[number];

/** The settings that the benchmark lacks. One that is absent or null does not apply. */
export interface DesignedMission {
  /** The first wait lies between 0 and this, whatever the bounds on the other waits. */
  readonly launchWindowDays?: number | null;
  /** What the launcher gives: so much of the first burn is free. */
  readonly launchSpeedKmPerS?: number | null;
  /** The height of a circular orbit round Earth. The first burn is the one that leaves it. */
  readonly parkingOrbitKm?: number | null;
  /** After a stay at the last asteroid, one more leg ends at Earth. */
  readonly returnToEarth?: boolean | null;
  /** On a return, the craft brakes so that it enters the atmosphere no faster. */
  readonly entrySpeedKmPerS?: number | null;
  /** The most days from the launch to the last arrival. */
  readonly maxFlightDays?: number | null;
  /** With `specificImpulseS`, it gives the propellant of each burn. Neither changes a tour. */
  readonly dryMassKg?: number | null;
  readonly specificImpulseS?: number | null;
  /** A leg is the cheapest prograde Lambert arc with up to so many full revolutions. */
  readonly maxRevolutions?: number | null;
  /** The deadline for the last arrival, in days from the start. */
  readonly maxDays?: number | null;
  /** The craft comes no nearer to the Sun, on an arc or during a stay. */
  readonly minSunDistanceAu?: number | null;
  /** Start from an orbit that follows Earth from 2000 to 2100, and not from the benchmark's. */
  readonly realEarth?: boolean | null;
  /** With `planets`, Earth and the asteroids are integrated among the planets. A checked mission leaves `kepler` out. */
  readonly orbits?: Orbits | null;
}

/** When a tour starts, how long each leg may take, and what time costs. */
export interface Mission extends DesignedMission {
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

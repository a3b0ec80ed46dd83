import type { Itinerary } from "../itinerary/itinerary.ts";
import { declinationDeg } from "../orbits/equatorial.ts";

/** The Julian year. */
export const DAYS_PER_YEAR = 365.25;

/** What a designer asks first. */
export interface Headline {
  /** All burns, less what a launch speed gives. */
  readonly deltaVKmPerS: number;
  /** As YYYY-MM-DD, in TDB. */
  readonly launchDate: string;
  /** v∞: the speed at which the craft leaves Earth. */
  readonly launchSpeedKmPerS: number;
  /** From the launch to the last arrival. */
  readonly flightDays: number;
  /** Of v∞, north of Earth's equator. arplab 0.2 stored none. */
  readonly declinationDeg?: number | null;
  /** On a return. */
  readonly entrySpeedKmPerS?: number | null;
  /** For all burns, if the mission describes the craft. */
  readonly propellantKg?: number | null;
}

export function headline({ deltaVKmPerS, durationDays, legs }: Itinerary): Headline {
  const [{ departure, departurePropellantKg }] = legs;
  const { entrySpeedKmPerS } = legs[legs.length - 1];
  const propellantKg = legs.reduce(
    (sum, leg) => sum + (leg.departurePropellantKg ?? 0) + (leg.arrivalPropellantKg ?? 0),
    0,
  );
  return {
    deltaVKmPerS,
    launchDate: departure.date.split("T")[0],
    launchSpeedKmPerS: departure.deltaVKmPerS,
    flightDays: durationDays - departure.day,
    declinationDeg: declinationDeg(departure.burnKmPerS),
    ...(entrySpeedKmPerS !== undefined && { entrySpeedKmPerS }),
    // An absurd tour's mass overflows, and neither JSON nor GraphQL has an infinity.
    ...(departurePropellantKg !== undefined && Number.isFinite(propellantKg) && { propellantKg }),
  };
}

/** The launch energy, km²/s². */
export function c3Of({ launchSpeedKmPerS }: Pick<Headline, "launchSpeedKmPerS">): number {
  return launchSpeedKmPerS * launchSpeedKmPerS;
}

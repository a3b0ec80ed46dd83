import type { Itinerary } from "../itinerary/itinerary.ts";

/** The Julian year. */
export const DAYS_PER_YEAR = 365.25;

/** What a designer asks first. */
export interface Headline {
  /** The craft's own, without the launcher's part. */
  readonly deltaVKmPerS: number;
  /** As YYYY-MM-DD, in TDB. */
  readonly launchDate: string;
  /** The speed at which the craft leaves Earth: the whole first burn. */
  readonly launchSpeedKmPerS: number;
  /** From the launch to the last arrival. */
  readonly flightDays: number;
}

export function headline({ deltaVKmPerS, durationDays, legs: [{ departure }] }: Itinerary): Headline {
  return {
    deltaVKmPerS,
    launchDate: departure.date.split("T")[0],
    launchSpeedKmPerS: departure.deltaVKmPerS,
    flightDays: durationDays - departure.day,
  };
}

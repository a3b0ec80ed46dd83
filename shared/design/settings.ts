import { mjdToMs, MS_PER_DAY } from "../itinerary/dates.ts";
import type { Mission } from "../problem/instance.ts";
import { checkMission, type PartialMission } from "../problem/mission.ts";

/** A designed mission's settings, unless others are given. It starts today, and has no deadline. */
export const DESIGN_DEFAULTS = {
  launchWindowDays: 730,
  launchSpeedKmPerS: 0,
  minWaitDays: 30,
  maxWaitDays: 730,
  minTransitDays: 1,
  maxTransitDays: 730,
  maxRevolutions: 2,
  /** Solar Orbiter, which is built for the heat, goes to 0.28 au. */
  minSunDistanceAu: 0.2,
  timePriceKmPerSPerDay: 0,
} as const;

export function todayMjd(): number {
  return Math.floor((Date.now() - mjdToMs(0)) / MS_PER_DAY);
}

/** Fills what is missing with the defaults of a design. A refusal's `field` is the property at fault. */
export function designMission(partial: PartialMission = {}): Mission {
  return checkMission(partial, { ...DESIGN_DEFAULTS, startMjd: todayMjd(), realEarth: true });
}

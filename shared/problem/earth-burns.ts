// What it costs to leave Earth and to come back, by the rules of JPL's NHATS survey (cneos.jpl.nasa.gov/nhats).
// A speed here is v∞: the speed relative to Earth at the end of an arc round the Sun.
import type { Mission } from "./instance.ts";

/** Both are those of WGS 84. */
const EARTH_MU_KM3_PER_S2 = 398_600.4418;
const EARTH_RADIUS_KM = 6378.137;
/** The height at which NHATS takes the entry speed. */
const ENTRY_HEIGHT_KM = 125;
const ESCAPE_AT_ENTRY_SQUARED = (2 * EARTH_MU_KM3_PER_S2) / (EARTH_RADIUS_KM + ENTRY_HEIGHT_KM);

/** NHATS's limit. */
export const DEFAULT_ENTRY_SPEED_KM_PER_S = 12;
/** A craft that falls from rest enters at this speed. It is rounded up to 1 m/s. */
export const SLOWEST_ENTRY_KM_PER_S = Math.ceil(1000 * Math.sqrt(ESCAPE_AT_ENTRY_SQUARED)) / 1000;

/** The burn from the parking orbit, or else what the launcher leaves to the craft. */
export function launchCostKmPerS(
  { parkingOrbitKm, launchSpeedKmPerS }: Mission,
  speedKmPerS: number,
): number {
  if (parkingOrbitKm == null) return Math.max(0, speedKmPerS - (launchSpeedKmPerS ?? 0));
  const circularSquared = EARTH_MU_KM3_PER_S2 / (EARTH_RADIUS_KM + parkingOrbitKm);
  return Math.sqrt(speedKmPerS * speedKmPerS + 2 * circularSquared) - Math.sqrt(circularSquared);
}

/** The burn, far from Earth, that keeps the entry within its limit. */
export function returnCostKmPerS({ entrySpeedKmPerS }: Mission, speedKmPerS: number): number {
  const limit = entrySpeedKmPerS ?? DEFAULT_ENTRY_SPEED_KM_PER_S;
  return Math.max(0, speedKmPerS - Math.sqrt(limit * limit - ESCAPE_AT_ENTRY_SQUARED));
}

/** After that burn. */
export function entrySpeedOf(mission: Mission, speedKmPerS: number): number {
  const left = speedKmPerS - returnCostKmPerS(mission, speedKmPerS);
  return Math.sqrt(left * left + ESCAPE_AT_ENTRY_SQUARED);
}

import { SECONDS_PER_DAY } from "../orbits/constants.ts";

export const MS_PER_DAY = 1000 * SECONDS_PER_DAY;
/** 1970-01-01, from which `Date` counts. */
const UNIX_EPOCH_MJD = 40_587;

/** Whole milliseconds since 1970 on a scale with no leap seconds, which is how `Date` counts too. */
export function mjdToMs(mjd: number): number {
  return Math.round((mjd - UNIX_EPOCH_MJD) * MS_PER_DAY);
}

/** ISO 8601 with no zone letter, because mission dates are in dynamical time (TDB) and not in UTC. */
export function isoDate(ms: number): string {
  return new Date(ms).toISOString().slice(0, -1);
}

/** As YYYY-MM-DD. */
export function dayOf(mjd: number): string {
  return isoDate(mjdToMs(mjd)).split("T")[0];
}

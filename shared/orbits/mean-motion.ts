import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "./constants.ts";

/** Kepler's third law. */
export function meanMotionDegPerDay(aAu: number): number {
  const aKm = aAu * KM_PER_AU;
  return (Math.sqrt(SUN_MU_KM3_PER_S2 / (aKm * aKm * aKm)) * SECONDS_PER_DAY * 180) / Math.PI;
}

// The values of GTOC 11, which the ARP benchmark uses (López-Ibáñez, Chicano and Gil-Merino, 2022).
// Other authorities differ in the last digits; the published results depend on these.
import type { Elements } from "./elements.ts";

export const SUN_MU_KM3_PER_S2 = 1.32712440018e11;
export const KM_PER_AU = 1.49597870691e8;
export const SECONDS_PER_DAY = 86_400;

export const EARTH: Elements = {
  epochMjd: 59396,
  aAu: 9.998012770769207e-1,
  e: 1.693309475505424e-2,
  iDeg: 3.049485258137714e-3,
  nodeDeg: 1.662869706216879e2,
  periDeg: 2.978214889887391e2,
  meanAnomalyDeg: 1.757352290983351e2,
};

/**
 * For designed missions. The benchmark's Earth is the osculating ellipse of one day in 2021, and is millions of km off
 * by 2035. This one was fitted to ERFA's `epv00` over the years 2000 to 2100.
 */
export const REAL_EARTH: Elements = {
  epochMjd: 69807,
  aAu: 0.99999902,
  e: 0.016687,
  iDeg: 0,
  nodeDeg: 0,
  periDeg: 103.097,
  meanAnomalyDeg: 357.053,
};

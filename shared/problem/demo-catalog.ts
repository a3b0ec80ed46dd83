import { EARTH } from "../orbits/constants.ts";
import { Random } from "../random/random.ts";
import { BENCHMARK_CATALOG_SIZE, type Catalog } from "./generator.ts";
import type { Asteroid } from "./instance.ts";

export const DEMO_CATALOG_NAME = "demo";

// The middle three of each are the 5th, 50th and 95th percentiles of the GTOC 11 catalogue; the ends are chosen.
const SHARES = [0, 0.05, 0.5, 0.95, 1];
const A_AU = [2.0, 2.23, 2.64, 3.17, 3.3];
const ECCENTRICITY = [0.005, 0.04, 0.14, 0.28, 0.35];
const I_DEG = [0.2, 1.9, 8.1, 22.5, 30];

/** A synthetic main belt that needs no download. Results on `demo:` instances depend on every digit of it. */
export const DEMO_CATALOG: Catalog = {
  size: BENCHMARK_CATALOG_SIZE,
  asteroid(row: number): Asteroid {
    const random = new Random(row);
    return {
      name: `demo ${row + 1}`,
      epochMjd: EARTH.epochMjd,
      aAu: rounded(quantile(A_AU, random.fraction())),
      e: rounded(quantile(ECCENTRICITY, random.fraction())),
      iDeg: rounded(quantile(I_DEG, random.fraction())),
      nodeDeg: rounded(360 * random.fraction()),
      periDeg: rounded(360 * random.fraction()),
      meanAnomalyDeg: rounded(360 * random.fraction()),
    };
  },
};

function quantile(knots: readonly number[], share: number): number {
  const upper = SHARES.findIndex((knotShare) => knotShare > share);
  const along = (share - SHARES[upper - 1]) / (SHARES[upper] - SHARES[upper - 1]);
  return knots[upper - 1] + along * (knots[upper] - knots[upper - 1]);
}

function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

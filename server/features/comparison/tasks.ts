import { convergence, type Band } from "../../../shared/statistics/charts.ts";
import type { Samples } from "../../../shared/statistics/samples.ts";

/** It sorts all runs once for each point, which would hold up the API. */
export function convergenceBands({
  samples,
  grid,
  relative,
}: {
  samples: Samples;
  grid: number[];
  relative: boolean;
}): Band[] {
  return convergence(samples, grid, relative);
}

// How UMM learns: each ranking gets the weight ρ^u, where u is its value scaled to [0, 1].
import { exp, log } from "../../math/elementary.ts";
import { invert } from "../permutations.ts";

/** The published bisection accepts this error in the elite's share of the weight. */
const SHARE_TOLERANCE = 0.001;
/** It also accepts a bracket as narrow as 1e-20, which takes this many halvings. */
const MAX_HALVINGS = 67;

/** To [0, 1]. Equal values all become 0, and so weigh the same. */
export function scaleValues(values: readonly number[]): number[] {
  const least = Math.min(...values);
  const range = Math.max(...values) - least || 1;
  return values.map((value) => (value - least) / range);
}

/** The ρ at which the best `eliteShare` of the points, and one more, hold `eliteWeight` of all weight. */
export function findRho(scaled: readonly number[], eliteShare: number, eliteWeight: number): number {
  const ascending = Float64Array.from(scaled).sort();
  const eliteCount = Math.floor(eliteShare * scaled.length) + 1;
  let [low, high] = [0, 1];
  for (let halvings = 0; ; halvings++) {
    const rho = (low + high) / 2;
    const excess = leadingWeight(ascending, eliteCount, log(rho)) - eliteWeight;
    if (halvings === MAX_HALVINGS || Math.abs(excess) < SHARE_TOLERANCE) return rho;
    if (excess > 0) low = rho;
    else high = rho;
  }
}

function leadingWeight(scaled: Float64Array, count: number, logRho: number): number {
  let leading = 0;
  let total = 0;
  for (let point = 0; point < scaled.length; point++) {
    total += exp(logRho * scaled[point]);
    if (point < count) leading = total;
  }
  return leading / total;
}

/** Weighted Borda count: ranks the asteroids by their weighted mean position, and by index where that ties. */
export function bordaCentre(rankings: readonly (readonly number[])[], weights: readonly number[]): number[] {
  const counts = new Float64Array(rankings[0].length);
  rankings.forEach((ranking, point) => {
    for (let item = 0; item < counts.length; item++) counts[item] += weights[point] * ranking[item];
  });
  return invert([...counts.keys()].sort((a, b) => counts[a] - counts[b]));
}

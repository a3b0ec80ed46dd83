// How UMM learns: each ranking gets the weight ρ^u, where u is its value scaled to [0, 1].
import { exp, log } from "../../math/elementary.ts";
import { invert } from "../permutations.ts";

/** The published bisection accepts this error in the elite's share of the weight. */
const SHARE_TOLERANCE = 0.001;
/** It also accepts a bracket as narrow as 1e-20, which takes this many halvings. */
const MAX_HALVINGS = 67;
/** The next ρ is mostly within this factor of the last. */
const GUESS_FACTOR = 1.3;

/** To [0, 1]. Equal values all become 0, and so weigh the same. */
export function scaleValues(values: readonly number[]): Float64Array {
  const scaled = new Float64Array(values);
  let [least, greatest] = [Infinity, -Infinity];
  for (let point = 0; point < scaled.length; point++) {
    if (scaled[point] < least) least = scaled[point];
    if (scaled[point] > greatest) greatest = scaled[point];
  }
  const range = greatest - least || 1;
  for (let point = 0; point < scaled.length; point++) scaled[point] = (scaled[point] - least) / range;
  return scaled;
}

/**
 * The ρ at which the best `eliteShare` of the points, and one more, hold `eliteWeight` of all weight. Their share
 * falls as ρ grows, so two probes round `guess` answer most halvings in advance. The result does not depend on it.
 */
export function findRho(scaled: Float64Array, eliteShare: number, eliteWeight: number, guess = 0.5): number {
  const ascending = scaled.toSorted();
  const eliteCount = Math.floor(eliteShare * scaled.length) + 1;
  let [tooLow, tooHigh] = [0, Infinity];
  const fits = (rho: number): boolean => {
    if (rho <= tooLow || rho >= tooHigh) return false;
    const excess = leadingWeight(ascending, eliteCount, log(rho)) - eliteWeight;
    if (Math.abs(excess) < SHARE_TOLERANCE) return true;
    if (excess > 0) tooLow = rho;
    else tooHigh = rho;
    return false;
  };
  fits(Math.min(guess * GUESS_FACTOR, 1));
  fits(guess / GUESS_FACTOR);

  let [low, high] = [0, 1];
  for (let halvings = 0; ; halvings++) {
    const rho = (low + high) / 2;
    if (halvings === MAX_HALVINGS || fits(rho)) return rho;
    if (rho <= tooLow) low = rho;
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
export function bordaCentre(
  rankings: readonly (readonly number[])[],
  scaled: Float64Array,
  rho: number,
): number[] {
  const counts = new Float64Array(rankings[0].length);
  const logRho = log(rho);
  for (let point = 0; point < rankings.length; point++) {
    const ranking = rankings[point];
    const weight = exp(logRho * scaled[point]);
    for (let item = 0; item < counts.length; item++) counts[item] += weight * ranking[item];
  }
  return invert([...counts.keys()].sort((a, b) => counts[a] - counts[b]));
}

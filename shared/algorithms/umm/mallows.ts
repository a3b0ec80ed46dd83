// The Mallows model under the Kendall distance: a ranking at distance d from the centre has a chance ∝ φ^d.
import { expm1, log, log1p } from "../../math/elementary.ts";
import type { Random } from "../../random/random.ts";
import { pairCount } from "../pair-order.ts";
import { fromLehmerCode } from "../permutations.ts";

/** Below n = 3 no φ reaches a mean distance of 1, so the bisection needs an end. n = 1,000 takes about 25. */
const MAX_HALVINGS = 50;

/** Falls evenly to 1, from half the mean distance between uniform rankings. */
export function targetDistance(size: number, step: number, steps: number): number {
  const initial = pairCount(size) / 4;
  return Math.max(1, initial - (step * (initial - 1)) / steps);
}

/** A sum of the means of truncated geometric laws. The closed form cancels badly as φ nears 1. */
export function meanDistance(size: number, phi: number): number {
  let [power, mass, moment, mean] = [1, 1, 0, 0];
  for (let largest = 1; largest < size; largest++) {
    power *= phi;
    mass += power;
    moment += largest * power;
    mean += moment / mass;
  }
  return mean;
}

/** The first midpoint whose mean distance is at most 1 above the target. So φ falls in steps, as published. */
export function findPhi(size: number, distance: number): number {
  let [low, high] = [0, 1];
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
    const phi = (low + high) / 2;
    const mean = meanDistance(size, phi);
    if (mean < distance) low = phi;
    else if (mean > distance + 1) high = phi;
    else return phi;
  }
  return low;
}

export function sampleRanking(centre: readonly number[], phi: number, random: Random): number[] {
  const logPhi = log(phi);
  const code = centre.map((_, place) => {
    // The inverse of the distribution function of a geometric law cut off at `choices`.
    const choices = centre.length - place;
    const drawn = log1p(random.fraction() * expm1(choices * logPhi)) / logPhi;
    return Math.min(Math.floor(drawn), choices - 1);
  });
  const noise = fromLehmerCode(code);
  return centre.map((rank) => noise[rank]);
}

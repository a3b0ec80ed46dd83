import { exp, square } from "../../math/elementary.ts";
import type { Tour } from "../../problem/tour.ts";
import type { LegPrior } from "./leg-model.ts";

/** Over how many positions a leg stays cheap, and how much of its discount it keeps backwards. Chosen on instance seeds 8, 22 and 59. */
const REACH = 5;
const REVERSED_SHARE = 0.7;

/**
 * The greedy tour's legs between asteroids are cheap at about the dates at which it flies them, by `discount` mean
 * legs. That fades towards its end, where it takes what is left.
 */
export function greedyPrior(greedy: Tour, discount: number): LegPrior {
  const size = greedy.length;
  const positions = new Int32Array(size);
  greedy.forEach((asteroid, position) => (positions[asteroid] = position));
  const fades = Float64Array.from(greedy, (_, apart) => exp(-square(apart / REACH) / 2));
  return (tour, position) => {
    if (position === 0) return 0;
    const from = positions[tour[position - 1]];
    const to = positions[tour[position]];
    if (Math.abs(to - from) !== 1) return 0;
    const flownAt = Math.max(from, to);
    const share = (1 - square(flownAt / size)) * fades[Math.abs(position - flownAt)];
    return (-discount / size) * share * (to > from ? 1 : REVERSED_SHARE);
  };
}

// The likelihood over the whole range of t = log₁₀ θ. A new point costs O(m²) in a factorisation that is kept,
// against O(m³) for a new one. So the whole grid costs less than one step of an optimiser.
import { exp, pow } from "../../math/elementary.ts";
import type { Random } from "../../random/random.ts";
import { pairCount } from "../pair-order.ts";
import { Factorisation } from "./factorisation.ts";
import { GREATEST_LOG_THETA, LEAST_LOG_THETA } from "./multistart.ts";
import type { Sample } from "./parabolic-search.ts";
import type { Workspace } from "./workspace.ts";

/** Dense where the likelihood bends. Below 0 it is almost straight, and above 3 almost flat. */
const GRID = [
  ...[LEAST_LOG_THETA, -5, -4, -3, -2, -1, -0.5],
  ...Array.from({ length: 13 }, (_, index) => index / 4),
  ...[3.5, 4, GREATEST_LOG_THETA],
];
/** Below e^−100 a correlation changes no sum, and its products would be subnormal numbers, which are slow. */
const LARGEST_EXPONENT = 100;

/** exp(−θd), as a function of the number of pairs in opposite order; d is their share of all pairs. */
export function correlationAt(logTheta: number, size: number): (distance: number) => number {
  const rate = pow(10, logTheta) / Math.max(1, pairCount(size));
  return (distance) => (rate * distance > LARGEST_EXPONENT ? 0 : exp(-rate * distance));
}

export class LikelihoodGrid {
  private readonly size: number;
  private readonly factorisations: readonly Factorisation[];

  static lengths(capacity: number): number[] {
    return GRID.flatMap(() => Factorisation.lengths(capacity));
  }

  constructor(workspace: Workspace, size: number, capacity: number) {
    this.size = size;
    this.factorisations = GRID.map(() => new Factorisation(workspace, capacity));
  }

  add(distances: readonly number[], value: number): void {
    this.factorisations.forEach((factorisation, index) => {
      factorisation.vector.set(distances.map(correlationAt(GRID[index], this.size)));
      factorisation.append(value);
    });
  }

  /** The best t of the grid, then its neighbours. Null if no t gives a model, as when all values are equal. */
  bracket(random: Random): Sample[] | null {
    const deviances = this.factorisations.map((factorisation) => factorisation.estimate().deviance);
    for (let least = Math.min(...deviances); least < Infinity; least = Math.min(...deviances)) {
      // For large t, K = I and the likelihood is flat. The published search then stays where a random start fell.
      const tied = [...deviances.keys()].filter((index) => deviances[index] === least);
      const best = tied[random.integer(tied.length)];
      if (this.factorisations[best].isWellConditioned()) {
        const indices = [best, best - 1, best + 1].filter((index) => index in GRID);
        return indices.map((index) => ({ logTheta: GRID[index], deviance: deviances[index] }));
      }
      deviances[best] = Infinity;
    }
    return null;
  }
}

// The search for the kernel's one parameter, t = log₁₀ θ. A new point costs O(m²) in a factorisation that is kept,
// against O(m³) for a new one. So a grid over the whole range of t is cheaper than a few steps of a local optimiser.
import type { Random } from "../../random/random.ts";
import { pairCount } from "../pair-order.ts";
import { Factorisation } from "./factorisation.ts";
import type { Workspace } from "./workspace.ts";

const SPACING = 0.5;
/** From −6 to 5, the published bounds. */
const GRID = Array.from({ length: 11 / SPACING + 1 }, (_, index) => -6 + index * SPACING);
/** Below e^−100 a correlation changes no sum, and its products would be subnormal numbers, which are slow. */
const LARGEST_EXPONENT = 100;

/** exp(−θd), as a function of the number of pairs in opposite order; d is their share of all pairs. */
export function correlationAt(logTheta: number, size: number): (distance: number) => number {
  const rate = 10 ** logTheta / Math.max(1, pairCount(size));
  return (distance) => (rate * distance > LARGEST_EXPONENT ? 0 : Math.exp(-rate * distance));
}

export interface GridOptimum {
  readonly logTheta: number;
  readonly deviance: number;
  /** Where the parabola through this point and its two neighbours is lowest. */
  readonly interpolated: number;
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

  /** Null if no t gives a model, as when all values are equal. */
  optimum(random: Random): GridOptimum | null {
    const deviances = this.factorisations.map((factorisation) => factorisation.estimate().deviance);
    for (let least = Math.min(...deviances); least < Infinity; least = Math.min(...deviances)) {
      // For large t, K = I and the likelihood is flat. The published search then stays where a random start fell.
      const tied = [...deviances.keys()].filter((index) => deviances[index] === least);
      const best = tied[random.integer(tied.length)];
      if (this.factorisations[best].isWellConditioned()) {
        const [below, above] = [deviances[best - 1] - least, deviances[best + 1] - least];
        // Not a number at a bound, beside a t without a model, and where all is flat.
        const shift = (below - above) / (below + above) / 2 || 0;
        return { logTheta: GRID[best], deviance: least, interpolated: GRID[best] + shift * SPACING };
      }
      deviances[best] = Infinity;
    }
    return null;
  }
}

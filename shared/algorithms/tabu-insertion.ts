// The move of FAT-RLS: section 4 of Santucci (2024). The defaults are those of its section 6.1.
import { MAX_INSTANCE_SIZE } from "../limits.ts";
import { pow } from "../math/elementary.ts";
import type { Tour } from "../problem/tour.ts";
import type { SearchContext } from "./algorithm.ts";
import type { Parameter } from "./parameters.ts";

export const TABU_INSERTION_PARAMETERS: readonly Parameter[] = [
  {
    name: "initialStrength",
    description: "How many places an asteroid is moved at first (d_ini). Above n − 1 it acts as n − 1.",
    integer: true,
    minimum: 1,
    maximum: MAX_INSTANCE_SIZE,
    default: { formula: "floor(n / 2)", forSize: (size) => Math.max(1, Math.floor(size / 2)) },
  },
  {
    name: "beta",
    description: "How abruptly the moves shorten towards one place (β). At 1 they shorten evenly.",
    integer: false,
    minimum: 1,
    maximum: 100,
    default: 1.2,
  },
  {
    name: "tabuSize",
    description: "The length of the tabu queue (k): the last k − 1 asteroids moved may not move.",
    integer: true,
    minimum: 1,
    maximum: MAX_INSTANCE_SIZE,
    default: { formula: "n", forSize: (size) => size },
  },
];

/** Equation 6: falls from 1 to 0 as `progress` goes from 0 to 1. */
export function skewedS(progress: number, beta: number): number {
  return 1 - 1 / (1 + pow((1 - progress) / progress, beta));
}

export class TabuInsertion {
  private readonly context: SearchContext;
  /** A set keeps the order of insertion, so it is the queue too. */
  private readonly tabu = new Set<number>();

  constructor(context: SearchContext) {
    this.context = context;
  }

  /** Moves one asteroid that is not tabu, by the distance for this share of the budget, and makes it tabu. */
  apply(tour: Tour, progress: number): Tour {
    const { size, random, parameters } = this.context;
    if (size < 2) return tour;
    const initial = Math.min(parameters.initialStrength, size - 1);
    const distance = Math.round(1 + skewedS(progress, parameters.beta) * (initial - 1));

    let moves = this.allowedMoves(tour, distance);
    // The paper's settings always leave a move. A longer queue or a longer distance may not.
    while (moves.length === 0) {
      this.releaseOldest();
      moves = this.allowedMoves(tour, distance);
    }
    const [from, to] = moves[random.integer(moves.length)];
    this.tabu.add(tour[from]);
    if (this.tabu.size >= parameters.tabuSize) this.releaseOldest();
    return tour.toSpliced(from, 1).toSpliced(to, 0, tour[from]);
  }

  private allowedMoves(tour: Tour, distance: number): [from: number, to: number][] {
    const moves: [number, number][] = [];
    tour.forEach((item, from) => {
      if (this.tabu.has(item)) return;
      if (from - distance >= 0) moves.push([from, from - distance]);
      if (from + distance < tour.length) moves.push([from, from + distance]);
    });
    return moves;
  }

  private releaseOldest(): void {
    const [oldest] = this.tabu;
    this.tabu.delete(oldest);
  }
}

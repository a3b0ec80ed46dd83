import type { Tour } from "../problem/tour.ts";
import type { Random } from "../random/random.ts";
import { kendallDistance, PairOrderEncoder } from "./pair-order.ts";
import type { Parameter } from "./parameters.ts";
import { permutationCount } from "./permutations.ts";

/** The settings of a max-min design. UMM and CEGO were published with different numbers of candidates. */
export function designParameters(candidates: number): Parameter[] {
  return [
    {
      name: "designSize",
      description: "How many evaluations go to the initial design, the greedy tour included.",
      integer: true,
      minimum: 2,
      maximum: 200,
      default: 10,
    },
    {
      name: "designCandidates",
      description: "Each design point is the farthest from those before it among this many random tours.",
      integer: true,
      minimum: 1,
      maximum: 10_000,
      default: candidates,
    },
  ];
}

/** The tours that a model-based algorithm has evaluated, and ways to find one that it has not. */
export class Archive {
  readonly values: number[] = [];
  readonly pairOrders: Int32Array[] = [];

  private readonly size: number;
  private readonly random: Random;
  private readonly encoder: PairOrderEncoder;
  private readonly keys = new Set<string>();

  constructor(size: number, random: Random) {
    this.size = size;
    this.random = random;
    this.encoder = new PairOrderEncoder(size);
  }

  /** Whether all n! tours are in it. */
  get complete(): boolean {
    return this.keys.size === permutationCount(this.size);
  }

  has(tour: Tour): boolean {
    return this.keys.has(String.fromCharCode(...tour));
  }

  add(tour: Tour, value: number): void {
    this.keys.add(String.fromCharCode(...tour));
    this.values.push(value);
    this.pairOrders.push(this.encoder.encode(tour));
  }

  /** Uniform over the tours not yet evaluated, or over all tours once there is none. */
  randomNewTour(): Tour {
    const { complete } = this;
    for (;;) {
      const tour = this.random.permutation(this.size);
      if (complete || !this.has(tour)) return tour;
    }
  }

  /** Of so many uniform tours, the first whose nearest evaluated tour is farthest. */
  farthestTour(candidates: number): Tour {
    if (this.values.length === 0) return this.randomNewTour();
    const bits = new Int32Array(this.encoder.words);
    let farthest: Tour | null = null;
    let record = 0;
    for (let drawn = 0; drawn < candidates; drawn++) {
      const tour = this.random.permutation(this.size);
      this.encoder.encode(tour, 0, bits);
      let nearest = Infinity;
      for (let point = 0; point < this.pairOrders.length && nearest > record; point++)
        nearest = Math.min(nearest, kendallDistance(bits, this.pairOrders[point]));
      if (nearest > record) [farthest, record] = [tour, nearest];
    }
    return farthest ?? this.randomNewTour();
  }
}

import type { Candidates } from "./candidates.ts";
import type { Scores } from "./evolution.ts";
import { expectedImprovement } from "./expected-improvement.ts";
import { PREDICTION_SLOTS, type Kriging } from "./kriging.ts";

/** The least upper bound on the variance, as a share of σ². It covers rounding at the worst condition allowed. */
const LEAST_BOUND = 1e-6;
/** How much is known of a candidate's variance. */
const [UNKNOWN, ROUGH, EXACT] = [0, 1, 2];

/**
 * Compares candidates by expected improvement, and computes no more of it than the comparison needs. The mean costs
 * O(m) and the variance O(m²). But the nearest point bounds the variance, and the improvement grows with it. So
 * only a winner needs its variance, and only a near tie needs that exactly.
 */
export class LazyScores implements Scores {
  private readonly model: Kriging;
  private readonly candidates: Candidates;
  /** The next four are by candidate. Its expected improvement lies from `least` to `most`. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly gains: Float64Array;
  private readonly known: Uint8Array;
  private readonly slotOwners = new Int32Array(PREDICTION_SLOTS);
  /** The value to improve on. */
  bestValue = NaN;

  constructor(model: Kriging, candidates: Candidates) {
    this.model = model;
    this.candidates = candidates;
    this.least = new Float64Array(candidates.capacity);
    this.most = new Float64Array(candidates.capacity);
    this.gains = new Float64Array(candidates.capacity);
    this.known = new Uint8Array(candidates.capacity);
  }

  add(id: number): void {
    this.predict(id);
    this.known[id] = UNKNOWN;
    this.least[id] = 0;
    this.bound(this.most, id, Math.min(1 - this.model.leastExplained + LEAST_BOUND, 1));
  }

  isBetter(a: number, b: number): boolean {
    const { least, most } = this;
    for (;;) {
      const wins = least[a] > most[b];
      // One branch, which is mostly taken. Which of the three holds cannot be predicted.
      if (+wins | +(least[b] >= most[a]) | +(a === b)) return wins;
      if (most[a] > most[b]) this.narrow(a, b);
      else this.narrow(b, a);
    }
  }

  private narrow(leader: number, other: number): void {
    const { model, known } = this;
    const id = known[other] < known[leader] ? other : leader;
    const slot = id % PREDICTION_SLOTS;
    if (this.slotOwners[slot] !== id) this.predict(id);
    // At an evaluated tour rounding can leave less than 0. The published model takes the absolute value.
    if (known[id] === ROUGH) return this.settle(id, Math.abs(1 - model.explain(slot)));

    const { explained, margin } = model.explainRoughly(slot);
    if (margin === 0) return this.settle(id, 1 - explained);
    known[id] = ROUGH;
    this.bound(this.most, id, Math.min(Math.max(1 - explained + margin, LEAST_BOUND), 1));
    this.bound(this.least, id, Math.max(1 - explained - margin, 0));
  }

  private predict(id: number): void {
    const { tours, stride } = this.candidates;
    const slot = id % PREDICTION_SLOTS;
    this.slotOwners[slot] = id;
    this.gains[id] = this.bestValue - this.model.predictMean(tours, id * stride, slot);
  }

  private settle(id: number, share: number): void {
    this.known[id] = EXACT;
    this.bound(this.most, id, share);
    this.least[id] = this.most[id];
  }

  /** `share` is the variance as a share of σ². */
  private bound(bounds: Float64Array, id: number, share: number): void {
    bounds[id] = expectedImprovement(this.gains[id], Math.sqrt(this.model.variance * share));
  }
}

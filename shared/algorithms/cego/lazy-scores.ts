import type { Candidates } from "./candidates.ts";
import type { Scores } from "./evolution.ts";
import { expectedImprovement } from "./expected-improvement.ts";
import { PREDICTION_SLOTS, type Kriging } from "./kriging.ts";
import { PANEL_ROWS } from "./layout.ts";

/** The least bound on the variance, as a share of σ². It covers rounding at the worst condition allowed. */
const LEAST_BOUND = 1e-6;
/** Each later stage is twice as long: most losers are found out early, and each stage has a fixed cost. */
const FIRST_STAGE_ROWS = 4 * PANEL_ROWS;

/**
 * Compares candidates by expected improvement, and computes no more of it than the comparison needs. The mean costs
 * O(m) and the variance O(m²). But the variance given only some of the points is an upper bound, and so is the
 * improvement that follows from it. Only a winner needs the exact figure, and every verdict is that of the full computation.
 */
export class LazyScores implements Scores {
  private readonly model: Kriging;
  private readonly candidates: Candidates;
  /** The next four are by candidate. A bound is exact once `rows` has reached the model's count. */
  private readonly bounds: Float64Array;
  private readonly gains: Float64Array;
  private readonly explained: Float64Array;
  private readonly rows: Int32Array;
  private readonly slotOwners = new Int32Array(PREDICTION_SLOTS);
  /** The value to improve on. */
  bestValue = NaN;

  constructor(model: Kriging, candidates: Candidates) {
    this.model = model;
    this.candidates = candidates;
    this.bounds = new Float64Array(candidates.capacity);
    this.gains = new Float64Array(candidates.capacity);
    this.explained = new Float64Array(candidates.capacity);
    this.rows = new Int32Array(candidates.capacity);
  }

  add(id: number): void {
    const { tours, size } = this.candidates;
    const slot = id % PREDICTION_SLOTS;
    this.slotOwners[slot] = id;
    this.gains[id] = this.bestValue - this.model.predictMean(tours, id * size, slot);
    this.explained[id] = 0;
    this.rows[id] = this.model.isUncorrelated(slot) ? this.model.count : 0;
    this.updateBound(id);
  }

  isBetter(a: number, b: number): boolean {
    if (a === b) return false;
    for (;;) {
      const leader = this.bounds[a] > this.bounds[b] ? a : b;
      if (this.rows[leader] === this.model.count) return leader === a;
      this.tighten(leader);
    }
  }

  private tighten(id: number): void {
    const slot = id % PREDICTION_SLOTS;
    if (this.slotOwners[slot] !== id) this.add(id);
    const from = this.rows[id];
    const to = Math.min(2 * from + FIRST_STAGE_ROWS, this.model.count);
    this.explained[id] = this.model.explain(slot, from, to, this.explained[id]);
    this.rows[id] = to;
    this.updateBound(id);
  }

  private updateBound(id: number): void {
    const left = 1 - this.explained[id];
    // At an evaluated tour rounding can leave less than 0. The published model takes the absolute value.
    const share = this.rows[id] === this.model.count ? Math.abs(left) : Math.max(left, LEAST_BOUND);
    this.bounds[id] = expectedImprovement(this.gains[id], Math.sqrt(this.model.variance * share));
  }
}

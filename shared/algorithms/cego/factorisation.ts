import { log } from "../../math/elementary.ts";
import type { Kernels } from "./kernels.ts";
import { factorLength, PANEL_ROWS, roundUp, rowStart } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

/** The published model refuses a kernel matrix whose condition number, in the 1-norm, is above this. */
const MAX_CONDITION = 1e10;

/**
 * K = L D Lᵀ for one kernel parameter, grown a point at a time, with the likelihood of ordinary Kriging: Forrester,
 * Sóbester and Keane, Engineering Design via Surrogate Modelling (2008), section 2.4.
 */
export class Factorisation {
  /** The caller puts a new point's correlations with the earlier ones here before `append`. */
  readonly vector: Float64Array;
  count = 0;

  private readonly kernels: Kernels;
  private readonly lower: Float64Array;
  /** D⁻¹. */
  readonly reciprocals: Float64Array;
  /** L⁻¹1 and L⁻¹y. */
  private readonly solvedOnes: Float64Array;
  private readonly solvedValues: Float64Array;
  private logDeterminant = 0;
  /** Once K is not positive definite, no further point can make it so. */
  private failed = false;

  static lengths(capacity: number): number[] {
    return [factorLength(capacity), capacity, roundUp(capacity, PANEL_ROWS)];
  }

  constructor(workspace: Workspace, capacity: number) {
    this.kernels = workspace.kernels;
    [this.lower, this.reciprocals, this.vector] = Factorisation.lengths(capacity).map((length) =>
      workspace.reals(length),
    );
    this.solvedOnes = new Float64Array(capacity);
    this.solvedValues = new Float64Array(capacity);
  }

  clear(): void {
    this.count = 0;
    this.logDeterminant = 0;
    this.failed = false;
  }

  append(value: number): void {
    if (this.failed) return;
    const { vector, lower, reciprocals, solvedOnes, solvedValues, count: row } = this;
    const pivot = 1 - this.substitute(vector.byteOffset);
    this.failed = !(pivot > 0);
    let one = 1;
    for (let column = 0, at = rowStart(row); column < row; column++, at += PANEL_ROWS) {
      const entry = vector[column] * reciprocals[column];
      lower[at] = entry;
      one -= entry * solvedOnes[column];
      value -= entry * solvedValues[column];
    }
    solvedOnes[row] = one;
    solvedValues[row] = value;
    reciprocals[row] = 1 / pivot;
    this.logDeterminant += log(pivot);
    this.count++;
  }

  /** The process's mean μ and variance σ², and m ln σ² + ln det K, which is Infinity if there is no model. */
  estimate(): { mean: number; variance: number; deviance: number } {
    const { reciprocals, solvedOnes, solvedValues, count } = this;
    let [weighted, total, squares] = [0, 0, 0];
    for (let row = 0; row < count; row++) {
      weighted += solvedOnes[row] * solvedValues[row] * reciprocals[row];
      total += solvedOnes[row] * solvedOnes[row] * reciprocals[row];
    }
    const mean = weighted / total;
    for (let row = 0; row < count; row++) {
      const residual = solvedValues[row] - mean * solvedOnes[row];
      squares += residual * residual * reciprocals[row];
    }
    const variance = squares / count;
    const deviance = count * log(variance) + this.logDeterminant;
    return { mean, variance, deviance: this.failed || !Number.isFinite(deviance) ? Infinity : deviance };
  }

  /** Returns kᵀK⁻¹k, and replaces the vector k at `address` by L⁻¹k. Panels before the row `from` must hold 0. */
  substitute(address: number, from = 0): number {
    const { lower, reciprocals, count } = this;
    return this.kernels.solve(
      lower.byteOffset,
      reciprocals.byteOffset,
      address,
      from - (from % PANEL_ROWS),
      count,
    );
  }

  /** Replaces `vector` by K⁻¹ `vector`. */
  applyInverse(): void {
    const { vector, lower, reciprocals, count } = this;
    this.substitute(vector.byteOffset);
    for (let row = 0; row < count; row++) vector[row] *= reciprocals[row];
    // A panel at a time, from its last column to its first, which is the order in which it is stored.
    for (let top = roundUp(count, PANEL_ROWS) - PANEL_ROWS; top >= 0; top -= PANEL_ROWS) {
      const end = Math.min(top + PANEL_ROWS, count);
      const panel = rowStart(top) - top;
      for (let column = end - 2; column >= 0; column--) {
        let entry = vector[column];
        const at = panel + column * PANEL_ROWS;
        for (let row = column < top ? top : column + 1; row < end; row++)
          entry -= lower[at + row] * vector[row];
        vector[column] = entry;
      }
    }
  }

  /**
   * |K⁻¹|₁ by one round of Hager's (1984) estimator, from the column of the smallest pivot. |K|₁ is taken as m,
   * since K is ill-conditioned only when all its entries are near 1.
   */
  isWellConditioned(): boolean {
    const vector = this.vector.subarray(0, this.count);
    const reciprocals = this.reciprocals.subarray(0, this.count);
    vector.fill(0)[reciprocals.indexOf(Math.max(...reciprocals))] = 1;
    this.applyInverse();
    vector.set(vector.map((entry) => (entry < 0 ? -1 : 1)));
    this.applyInverse();
    return vector.every((entry) => this.count * Math.abs(entry) <= MAX_CONDITION);
  }
}

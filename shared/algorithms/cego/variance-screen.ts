// What a candidate's correlations k explain of its variance is kᵀK⁻¹k = |Wk|², with W = D^−½ L⁻¹. In 16-bit integers
// that product is four times as quick as the triangular solve, and near enough to settle almost every comparison.
import type { Factorisation } from "./factorisation.ts";
import type { Kernels } from "./kernels.ts";
import { bandIndex, BLOCK_POINTS, FULL_SCALE, listLength, roundUp } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

/** Over a million candidates of whole runs, the largest error was 4 of them. */
const MARGIN_DEVIATIONS = 6;
/** With |Wk| below this, 1 − kᵀK⁻¹k rounds to 1. */
const NEGLIGIBLE_LENGTH = 1e-9;

export class VarianceScreen {
  /** The result of `estimate`: kᵀK⁻¹k is within `margin` of `explained`. */
  explained = NaN;
  margin = NaN;

  private readonly kernels: Kernels;
  private readonly matrix: Int16Array;
  /** What one unit of each row is worth. A row's length is `FULL_SCALE` units, so no product overflows 32 bits. */
  private readonly scales: Float32Array;
  private readonly sums: Float64Array;
  private readonly addresses: Readonly<Record<"matrix" | "scales" | "sums" | "integers", number>>;
  /** L⁻¹, column after column. */
  private readonly inverse: Float32Array;
  /** The Frobenius norm of W. So |Wk| is at most this times |k|. */
  private norm = NaN;
  private count = 0;

  /** `rows` is a whole number of bands. */
  static lengths(rows: number): number[] {
    return [bandIndex(rows, 0) / 4, rows / 2, 2, listLength(rows)];
  }

  constructor(workspace: Workspace, rows: number) {
    this.kernels = workspace.kernels;
    this.matrix = workspace.shorts(bandIndex(rows, 0));
    this.scales = workspace.singles(rows);
    this.sums = workspace.reals(2);
    this.addresses = {
      matrix: this.matrix.byteOffset,
      scales: this.scales.byteOffset,
      sums: this.sums.byteOffset,
      integers: workspace.reals(listLength(rows)).byteOffset,
    };
    this.inverse = new Float32Array((rows * (rows + 1)) / 2);
  }

  /** Takes W from the factorisation, whose `vector` it overwrites. */
  prepare(factorisation: Factorisation): void {
    const { vector, reciprocals, count } = factorisation;
    const { inverse, matrix, scales } = this;
    const squares = new Float64Array(count);
    for (let column = 0, at = 0; column < count; column++) {
      vector.fill(0)[column] = 1;
      factorisation.substitute(vector.byteOffset, column);
      for (let row = column; row < count; row++) squares[row] += (inverse[at++] = vector[row]) * vector[row];
    }
    const units = squares.map((square) => FULL_SCALE / Math.sqrt(square));
    for (let column = 0, at = 0; column < count; column++)
      for (let row = column; row < count; row++)
        matrix[bandIndex(row, column)] = Math.floor(inverse[at++] * units[row] + 0.5);
    scales.set(units.map((unit, row) => Math.sqrt(reciprocals[row]) / unit));
    this.norm = Math.sqrt(squares.reduce((sum, square, row) => sum + square * reciprocals[row], 0));
    this.count = count;
  }

  /** For the vector k at `address`. */
  estimate(address: number): void {
    const { matrix, scales, sums, integers } = this.addresses;
    const length = this.kernels.quantise(address, roundUp(this.count, BLOCK_POINTS), integers);
    if (length * this.norm < NEGLIGIBLE_LENGTH) {
      this.explained = this.margin = 0;
      return;
    }
    this.kernels.screen(matrix, scales, integers, this.count, sums);
    const unit = Math.min(length, 1) * (1 / FULL_SCALE);
    this.explained = unit * unit * this.sums[0];
    // Rounding W and k moves an entry of Wk with a standard deviation of at most |k| × its row's scale / √6.
    const deviation = length * unit * Math.sqrt((4 / 6) * this.sums[1]);
    const shift = length * this.norm * (1 / FULL_SCALE);
    this.margin = MARGIN_DEVIATIONS * deviation + shift * shift;
  }
}

/** How many right-hand sides share one pass over the factor. Four sums fit the registers and do not wait for each other. */
export const BATCH = 4;

/** The lower factor L of a matrix K = L Lᵀ that grows by a row at a time. */
export class Cholesky {
  private readonly rows: Float64Array[] = [];

  /** `row` ends with the diagonal entry. It is overwritten and kept. */
  append(row: Float64Array): void {
    const last = this.rows.length;
    let pivot = row[last];
    for (let i = 0; i < last; i++) {
      this.forwardAt(i, row);
      pivot -= row[i] * row[i];
    }
    row[last] = Math.sqrt(pivot);
    this.rows.push(row);
  }

  /** Turns entry i of b into that of L⁻¹b. The entries before it must have been turned. */
  forwardAt(i: number, b: Float64Array): void {
    const row = this.rows[i];
    let rest = b[i];
    for (let j = 0; j < i; j++) rest -= row[j] * b[j];
    b[i] = rest / row[i];
  }

  /** Turns each of `BATCH` vectors b into L⁻¹b. */
  forwardBatch([a, b, c, d]: readonly Float64Array[]): void {
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      let restA = a[i];
      let restB = b[i];
      let restC = c[i];
      let restD = d[i];
      for (let j = 0; j < i; j++) {
        const entry = row[j];
        restA -= entry * a[j];
        restB -= entry * b[j];
        restC -= entry * c[j];
        restD -= entry * d[j];
      }
      a[i] = restA / row[i];
      b[i] = restB / row[i];
      c[i] = restC / row[i];
      d[i] = restD / row[i];
    }
  }

  /** Turns b into L⁻ᵀb. */
  backward(b: Float64Array): void {
    for (let i = this.rows.length - 1; i >= 0; i--) {
      const row = this.rows[i];
      const solved = (b[i] /= row[i]);
      for (let j = 0; j < i; j++) b[j] -= solved * row[j];
    }
  }
}

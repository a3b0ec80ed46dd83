import { normalTail } from "./normal.ts";
import { sorted } from "./summary.ts";

/** SciPy's rule: the exact distribution if a sample is this small and nothing is tied. */
const LARGEST_EXACT_SAMPLE = 8;

export interface MannWhitney {
  /** The pairs in which `a` is the larger, with ties counted half. */
  readonly u: number;
  /** Two-sided. */
  readonly pValue: number;
  /** Vargha and Delaney's effect size: the chance that a value of `a` exceeds one of `b`. */
  readonly a12: number;
}

/** As SciPy's `mannwhitneyu` with its defaults: tie and continuity corrections. Neither sample may be empty. */
export function mannWhitney(a: ArrayLike<number>, b: ArrayLike<number>): MannWhitney {
  const [x, y] = [sorted(a), sorted(b)];
  let u = 0;
  let tieTerm = 0;
  for (let i = 0, j = 0; i < x.length || j < y.length;) {
    const value = Math.min(x[i] ?? Infinity, y[j] ?? Infinity);
    if (!Number.isFinite(value)) throw new RangeError(`Cannot rank ${value}.`);
    const [firstI, firstJ] = [i, j];
    while (x[i] === value) i++;
    while (y[j] === value) j++;
    u += ((i - firstI) * (firstJ + j)) / 2;
    const tied = i - firstI + j - firstJ;
    tieTerm += tied * tied * tied - tied;
  }

  const pairs = x.length * y.length;
  const n = x.length + y.length;
  const fewer = Math.min(x.length, y.length);
  const lowerU = Math.min(u, pairs - u);
  const deviation = Math.sqrt((pairs / 12) * (n + 1 - tieTerm / (n * (n - 1))));
  let tail = 1;
  if (tieTerm === 0 && fewer <= LARGEST_EXACT_SAMPLE) tail = exactLowerTail(lowerU, fewer, n - fewer);
  else if (deviation > 0) tail = normalTail((pairs / 2 - lowerU - 0.5) / deviation);
  return { u, pValue: Math.min(1, 2 * tail), a12: u / pairs };
}

/** P(U ≤ u). The distribution is the coefficients of the Gaussian binomial ∏ (1 − q^(n+i)) / (1 − q^i), scaled. */
function exactLowerTail(u: number, m: number, n: number): number {
  const chance = new Float64Array(u + 1);
  chance[0] = 1;
  for (let i = 1; i <= m; i++) {
    for (let k = u; k >= n + i; k--) chance[k] -= chance[k - n - i];
    for (let k = i; k <= u; k++) chance[k] += chance[k - i];
    for (let k = 0; k <= u; k++) chance[k] *= i / (n + i);
  }
  return chance.reduce((sum, share) => sum + share);
}

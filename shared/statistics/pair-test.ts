import { agrees } from "../problem/agreement.ts";
import { mannWhitney, type MannWhitney } from "./mann-whitney.ts";
import { isSameProgram, type Series } from "./samples.ts";
import { signTest } from "./sign-test.ts";

export const SIGNIFICANCE_LEVEL = 0.05;

export type TestMethod = "MANN_WHITNEY" | "SIGN";

export interface PairTest extends MannWhitney {
  readonly method: TestMethod;
  /** The greater of `pValue` and the p-value with the better side's lost runs counted as the worst. */
  readonly cautiousPValue: number;
}

/** The values of a series on one instance, in ascending order. */
export interface Side {
  readonly series: Series;
  readonly values: Float64Array;
  /** Runs that failed or were cancelled. They are no random sample: a poor run may well be the one that crashes. */
  readonly lost: number;
}

/** The side as if each of its lost runs had ended on `worst`. */
export function withLostRuns({ series, values, lost }: Side, worst: number): Side {
  const all = new Float64Array(values.length + lost).fill(worst);
  all.set(values);
  return { series, values: all, lost: 0 };
}

/** Null if a side is empty, or both are deterministic. For `asInPaper` see `testValues`. */
export function testPair(a: Side, b: Side, asInPaper = false): PairTest | null {
  if (a.values.length === 0 || b.values.length === 0 || (a.series.deterministic && b.series.deterministic))
    return null;
  const result = testValues(a, b, asInPaper);
  const better = result.a12 < 0.5 ? a : b;
  if (better.lost === 0) return { ...result, cautiousPValue: result.pValue };
  const [x, y] = [a, b].map((side) => (side === better ? withLostRuns(side, Number.MAX_VALUE) : side));
  const worst = testValues(x, y, asInPaper);
  const holds = worst.a12 < 0.5 === result.a12 < 0.5;
  return { ...result, cautiousPValue: holds ? Math.max(result.pValue, worst.pValue) : 1 };
}

/**
 * Two samples get the Mann-Whitney U test, and a deterministic value against a sample the sign test. Santucci (2024)
 * copies that value into a sample instead. This fires far more often than its level, so `asInPaper` is only for
 * repeating the paper's tables.
 */
function testValues(a: Side, b: Side, asInPaper: boolean): Omit<PairTest, "cautiousPValue"> {
  const [fixedA, fixedB] = [a.series.deterministic, b.series.deterministic];
  // A sample moves towards a fixed value, and not the other way, so that all its near values tie.
  const near = (own: Side, other: Side): Float64Array =>
    isSameProgram(a.series, b.series) ? own.values : own.values.map((value) => snap(value, other.values));
  const [x, y] = fixedA ? [a.values, near(b, a)] : [near(a, b), b.values];
  const result = mannWhitney(
    fixedA ? new Float64Array(y.length).fill(x[0]) : x,
    fixedB ? new Float64Array(x.length).fill(y[0]) : y,
  );
  if (asInPaper || !(fixedA || fixedB)) return { ...result, method: "MANN_WHITNEY" };
  const [fixed, sample] = fixedA ? [x[0], y] : [y[0], x];
  const [above, below] = [1, -1].map((sign) => sample.filter((value) => sign * (value - fixed) > 0).length);
  return { ...result, pValue: signTest(above, below), method: "SIGN" };
}

/**
 * Two programs give the same tour slightly different values. Between them that is a tie, or else rounding alone would
 * decide tests in which many runs end on one tour.
 */
function snap(value: number, ascending: Float64Array): number {
  let [low, high] = [0, ascending.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle;
    else high = middle;
  }
  const nearest = value - ascending[low] < ascending[high] - value ? ascending[low] : ascending[high];
  return agrees(nearest, value) ? nearest : value;
}

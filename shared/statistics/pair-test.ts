import { agrees } from "../problem/agreement.ts";
import { mannWhitney, type MannWhitney } from "./mann-whitney.ts";
import { isSameProgram, type Series } from "./samples.ts";
import { signTest } from "./sign-test.ts";

export const SIGNIFICANCE_LEVEL = 0.05;

export type TestMethod = "MANN_WHITNEY" | "SIGN";

export interface PairTest extends MannWhitney {
  readonly method: TestMethod;
}

/** The values of a series on one instance, in ascending order. */
export interface Side {
  readonly series: Series;
  readonly values: Float64Array;
}

/**
 * Two samples get the Mann-Whitney U test, and a deterministic value against a sample the sign test. Santucci (2024)
 * copies that value into a sample instead. This fires far more often than its level, so `asInPaper` is only for
 * repeating the paper's tables.
 */
export function testPair(a: Side, b: Side, asInPaper = false): PairTest | null {
  const [fixedA, fixedB] = [a.series.deterministic, b.series.deterministic];
  if (a.values.length === 0 || b.values.length === 0 || (fixedA && fixedB)) return null;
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

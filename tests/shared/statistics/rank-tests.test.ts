import { expect, test } from "vitest";
import { friedman } from "../../../shared/statistics/friedman.ts";
import { differenceTail } from "../../../shared/statistics/rank-distributions.ts";
import { signTest } from "../../../shared/statistics/sign-test.ts";
import { ranks } from "../../../shared/statistics/summary.ts";
import scipy from "../../fixtures/rank-tests.json" with { type: "json" };
import { relativeError } from "../../support/numbers.ts";

test.each(scipy.friedman)("Friedman agrees with SciPy: $name", ({ values, chiSquare, p, exactP }) => {
  const result = friedman(values.map(ranks));
  expect(relativeError(result.chiSquare, chiSquare)).toBeLessThan(1e-12);
  expect(relativeError(result.pValue, p)).toBeLessThan(1e-9);
  if (exactP) expect(result.exactPValue).toBeCloseTo(exactP, 12);
});

test.each(scipy.sign)("the sign test agrees with SciPy: $above against $below", ({ above, below, p }) => {
  expect(relativeError(signTest(above, below), p)).toBeLessThan(1e-9);
});

test("the post-hoc p-value is the share of all assignments of ranks that differ as much", () => {
  const rows = [
    [1, 2, 3, 4],
    [1.5, 1.5, 3, 4],
    [1, 3, 3, 3],
  ];
  const gaps = rows.map((row) => row.flatMap((a, i) => row.filter((_, j) => j !== i).map((b) => a - b)));
  const sums = gaps.reduce((all, own) => all.flatMap((sum) => own.map((gap) => sum + gap)));
  for (const gap of [0, 0.5, 2, 4.5, 7.5]) {
    const share = sums.filter((sum) => Math.abs(sum) >= gap).length / sums.length;
    expect(differenceTail(rows)(gap)).toBeCloseTo(share, 12);
  }
});

test("with two series both tests are the sign test, where chi-square would be too bold", () => {
  const { pValue, exactPValue, significant, pairs } = friedman(Array(5).fill([2, 1]));
  expect([pValue < 0.05, significant]).toEqual([true, false]);
  expect([exactPValue, pairs[0].pValue]).toEqual(Array(2).fill(expect.closeTo(signTest(5, 0), 12)));
});

test("series are sorted by rank, and bars join those that do not differ", () => {
  const { order, groups } = friedman(Array(10).fill([3, 1, 4, 2]));
  expect(order.map(({ column }) => column)).toEqual([1, 3, 0, 2]);
  expect(groups).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
  expect(friedman(Array(60).fill([3, 1, 4, 2])).groups).toEqual([]);
  expect(friedman(Array(9).fill([2, 2, 2]))).toMatchObject({ pValue: 1, groups: [[0, 2]] });
});

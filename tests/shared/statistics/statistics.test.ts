import { describe, expect, test } from "vitest";
import { boxesBySize, convergence, ecdf, evaluationGrid } from "../../../shared/statistics/charts.ts";
import { friedman } from "../../../shared/statistics/friedman.ts";
import { holm } from "../../../shared/statistics/holm.ts";
import { mannWhitney } from "../../../shared/statistics/mann-whitney.ts";
import { box, quartiles, ranks } from "../../../shared/statistics/summary.ts";
import { compare } from "../../../shared/statistics/table.ts";
import { cases } from "../../fixtures/mann-whitney.json" with { type: "json" };
import { relativeError } from "../../support/numbers.ts";

test.each(cases)("Mann-Whitney agrees with SciPy: $name", ({ a, b, u, p }) => {
  const result = mannWhitney(a, b);
  expect(result.u).toBe(u);
  expect(relativeError(result.pValue, p)).toBeLessThan(1e-9);
  expect(result.a12).toBe(u / (a.length * b.length));
});

test("a p-value that is exactly the level stays so, and is not significant", () => {
  const ranks = [1, 2, 3, 4, 5];
  const widest = friedman([ranks, ranks]).pairs.find(({ better, worse }) => better === 0 && worse === 4);
  // Each instance puts these two at its ends with chance 1/20. That is for two directions and ten pairs.
  expect(widest).toMatchObject({ adjustedPValue: 0.05, significant: false });
});

test("Holm's adjustment steps down, never falls and stops at 1", () => {
  expect(holm([0.04, 0.01, 0.03, 0.005])).toEqual([0.06, 0.03, 0.06, 0.02]);
  expect(holm([0.9, 0.6])).toEqual([1, 1]);
});

test("tied values share a rank", () => {
  expect(ranks([5, 1, 5, 9])).toEqual([2.5, 1, 2.5, 4]);
});

test("a box leaves far values outside its whiskers", () => {
  const expected = {
    lowerWhisker: 1,
    lowerQuartile: 2,
    median: 3,
    upperQuartile: 4,
    upperWhisker: 4,
    outliers: [100],
  };
  expect(box([Float64Array.of(4, 1, 100, 3, 2)])).toEqual(expected);
});

test("in quartiles a sample of one weighs as much as a sample of a hundred", () => {
  const [one, hundred] = [Float64Array.of(10), new Float64Array(100).fill(20)];
  expect(quartiles([one, hundred])).toEqual([10, 15, 20].map((value) => expect.closeTo(value, 9)));
});

const series = (id, extra = {}) => ({ id, label: id, deterministic: false, source: null, ...extra });
/** Runs that start at 200 and reach their values at evaluation 10. */
const runs = (...values) => values.map((value) => Float64Array.of(1, 200, 10, value));
const spread = (first, count = 10) => Array.from({ length: count }, (_, run) => first + run);
const row = (name, size, ...curves) => ({ name, size, curves });

describe("a comparison", () => {
  const samples = {
    evaluations: 20,
    series: [series("base"), series("rival"), series("greedy", { deterministic: true })],
    instances: [
      row("a", 10, runs(...spread(100)), runs(...spread(120)), runs(150)),
      row("b", 10, runs(...spread(104)), runs(...spread(100)), runs(108.5)),
      row("c", 20, runs(100), [], []),
    ],
  };

  test("summarises each cell against the row's best value", () => {
    const [base, rival, greedy] = compare(samples, 0, false).rows[0].cells;
    expect(base).toMatchObject({
      runs: 10,
      best: 100,
      mean: 104.5,
      median: 104.5,
      arpd: 4.5,
      isBest: true,
      test: null,
    });
    expect(base.standardDeviation).toBeCloseTo(Math.sqrt(55 / 6), 12);
    expect(rival).toMatchObject({ arpd: 24.5, isBest: false, test: { a12: 1, verdict: "BASELINE_BETTER" } });
    expect(greedy.test).toMatchObject({ method: "SIGN", pValue: expect.closeTo(2 / 1024, 12) });
    const asInPaper = compare(samples, 0, false, true).rows[0].cells[2].test;
    expect(asInPaper.pValue).toBe(mannWhitney(Array(10).fill(150), spread(100)).pValue);
  });

  test("counts wins, and ranks only the rows that are full", () => {
    const { rows, standings } = compare(samples, 0, false);
    expect(rows[2].cells.map((cell) => cell?.runs)).toEqual([1, undefined, undefined]);
    expect(standings).toMatchObject([
      { wins: 0, ties: 0, losses: 0, meanRank: 1.75, timesBest: 1 },
      { wins: 1, ties: 0, losses: 1, meanRank: 1.5, meanArpd: 14.5 },
      { wins: 0, ties: 1, losses: 1, meanRank: 2.75 },
    ]);
  });

  test("applies Holm's correction down a column", () => {
    const { test: result } = compare(samples, 0, true).rows[0].cells[1];
    expect(result.adjustedPValue).toBe(2 * result.pValue);
  });

  test("looks back to an earlier evaluation count", () => {
    const [, rival] = compare({ ...samples, evaluations: 9 }, 0, false).rows[0].cells;
    expect(rival).toMatchObject({ best: 200, arpd: 0, test: { pValue: 1, verdict: "NO_DIFFERENCE" } });
  });

  test("does not let rounding decide between two programs", () => {
    const instances = [row("a", 10, runs(...Array(10).fill(100)), runs(...Array(10).fill(100.001)))];
    const verdict = (source) =>
      compare({ evaluations: 20, series: [series("ours"), series("other", { source })], instances }, 0, false)
        .rows[0].cells[1].test.verdict;
    expect([verdict("published"), verdict(null)]).toEqual(["NO_DIFFERENCE", "BASELINE_BETTER"]);
  });

  test("pools deviations by size, on the instances that every series has", () => {
    const boxes = boxesBySize(samples);
    expect(boxes.map(({ size, column, runs }) => [size, column, runs])).toEqual([
      [10, 0, 20],
      [10, 1, 20],
      [10, 2, 2],
    ]);
    expect(boxes[0].median).toBe(6.5);
  });

  test("leaves a series with no run out of the pool, and not every instance", () => {
    const waiting = {
      ...samples,
      instances: samples.instances.map((one) => ({ ...one, curves: one.curves.with(2, []) })),
    };
    const { pool, standings } = compare(waiting, 0, false);
    expect(pool).toEqual({ columns: [0, 1], rows: [0, 1] });
    expect(standings.map(({ meanRank }) => meanRank)).toEqual([1.5, 1.5, null]);
  });

  test("gives quartile bands, in km/s or relative", () => {
    const one = { ...samples, instances: samples.instances.slice(0, 1) };
    expect(convergence(one, [1, 9, 10], false)[0]).toEqual({
      column: 0,
      lowerQuartile: [200, 200, 102.25],
      median: [200, 200, 104.5],
      upperQuartile: [200, 200, 106.75],
    });
    expect(convergence(one, [1, 20], true)[1].median).toEqual([100, 24.5]);
  });

  test("gives the share of targets reached, each instance weighing the same", () => {
    // The target of 100% is met at once; that of 4% by 5 of 10 and 1 of 10 runs.
    const expected = [0.5, 0.5, 0.5 + (0.5 + 0.1) / 4];
    expect(ecdf(samples, [1, 9, 20], [4, 100])[0].share).toEqual(
      expected.map((share) => expect.closeTo(share, 12)),
    );
  });
});

test.each([1, 2, 80, 81, 400, 1e6])("the grid up to %d rises strictly from 1 to its end", (last) => {
  const grid = evaluationGrid(last, 80);
  expect([grid[0], grid.at(-1), new Set(grid).size]).toEqual([1, last, Math.min(last, 80)]);
  expect(grid).toEqual(grid.toSorted((a, b) => a - b));
});

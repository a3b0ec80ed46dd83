import { expect, test } from "vitest";
import { Random } from "../../../shared/random/random.ts";
import { meanOverInstances } from "../../../shared/statistics/interval.ts";
import { mean, standardDeviation } from "../../../shared/statistics/summary.ts";

test.for([
  [1, 12.706],
  [4, 2.776],
  [5, 2.571],
  [9, 2.262],
  [29, 2.045],
  [1000, 1.962],
])("one instance with %i degrees of freedom has the t interval of the tables", ([degrees, quantile]) => {
  const runs = degrees + 1;
  const { lower, upper } = meanOverInstances([{ runs, mean: 7, standardDeviation: Math.sqrt(runs) }]);
  expect(Math.abs(upper - 7 - quantile)).toBeLessThan(0.001);
  expect(lower + upper).toBeCloseTo(14, 12);
});

test("a single run gives no interval, and equal runs one of no width", () => {
  const equal = { runs: 5, mean: 2, standardDeviation: 0 };
  const single = { runs: 1, mean: 4, standardDeviation: null };
  expect(meanOverInstances([equal, single])).toEqual({ mean: 3, lower: null, upper: null });
  expect(meanOverInstances([equal])).toEqual({ mean: 2, lower: 2, upper: 2 });
});

test("it covers the true mean 95% of the time, on instances of unequal level, spread and runs", () => {
  const random = new Random(1);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const instances = [
    { runs: 4, level: 5, spread: 4 },
    { runs: 12, level: 10, spread: 1 },
    { runs: 6, level: 45, spread: 6 },
  ];
  const trials = Array.from({ length: 4000 }, () =>
    meanOverInstances(
      instances.map(({ runs, level, spread }) => {
        const values = Float64Array.from({ length: runs }, () => level + spread * normal());
        return { runs, mean: mean(values), standardDeviation: standardDeviation(values) };
      }),
    ),
  );
  const coverage = trials.filter(({ lower, upper }) => lower <= 20 && 20 <= upper).length / trials.length;
  expect(Math.abs(coverage - 0.95)).toBeLessThan(0.015);
});

import { describe, expect, test } from "vitest";
import { expectedImprovement } from "../../../../shared/algorithms/cego/expected-improvement.ts";
import { Kriging } from "../../../../shared/algorithms/cego/kriging.ts";
import { multistartMinimum } from "../../../../shared/algorithms/cego/multistart.ts";
import { fatRls } from "../../../../shared/algorithms/fat-rls.ts";
import { runAlgorithm } from "../../../../shared/algorithms/runner.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { Random } from "../../../../shared/random/random.ts";
import { demoInstance } from "../../../support/instances.ts";
import { relativeError } from "../../../support/numbers.ts";
import { plainKriging } from "./plain-kriging.ts";
import { identity, toursOf } from "../support.ts";

/** Distinct tours from a local search: clustered, as CEGO's are. */
function sample(size, count, seed = 1) {
  const problem = new Problem(demoInstance(size));
  const { trace } = runAlgorithm(problem, fatRls, { budget: 3 * count, seed });
  const tours = [...new Map(toursOf(trace).map((tour) => [String(tour), tour])).values()].slice(0, count);
  return { tours, values: tours.map((tour) => problem.evaluate(tour)) };
}

function modelOf({ tours, values }, backend = "simd") {
  const model = new Kriging(tours[0].length, tours.length, backend);
  tours.forEach((tour, index) => model.add(tour, values[index]));
  return model;
}

describe.for([
  [6, 3, 0],
  [10, 16, -1],
  [12, 41, 0.5],
  [30, 70, 1.4],
  [40, 23, 2],
])("n = %i, %i points, t = %d", ([size, count, logTheta]) => {
  const data = sample(size, count);
  const queries = [...sample(size, count + 2).tours.slice(-3), data.tours[1], identity(size)];

  test("the model agrees with the textbook formulas", () => {
    const [model, plain] = [modelOf(data), plainKriging(data.tours, data.values, logTheta)];
    expect(model.fitAt(logTheta)).toBeCloseTo(plain.deviance, 6);
    expect(model.mean).toBeCloseTo(plain.mean, 6);
    expect(relativeError(model.variance, plain.variance)).toBeLessThan(1e-8);
    for (const tour of queries) {
      expect(model.predictMean(tour, 0, 0)).toBeCloseTo(plain.predict(tour).mean, 6);
      expect(model.explain(0)).toBeCloseTo(plain.predict(tour).explained, 9);
    }
  });

  test("the plain kernels give the same bits", () => {
    const [simd, plain] = ["simd", "plain"].map((backend) => {
      const model = modelOf(data, backend);
      const deviance = model.fitAt(logTheta);
      return [
        deviance,
        queries.map((tour) => [
          model.predictMean(tour, 0, 1),
          model.leastExplained,
          model.explainRoughly(1).explained,
          model.explainRoughly(1).margin,
          model.explain(1),
        ]),
      ];
    });
    expect(plain).toEqual(simd);
  });
});

test.for([
  [10, 20],
  [10, 65],
  [10, 150],
  [20, 40],
  [20, 120],
  [30, 90],
])("n = %i, %i points: the fit is as likely as the best of a dense scan", ([size, count]) => {
  for (const seed of [1, 2, 3]) {
    const model = modelOf(sample(size, count, seed));
    expect(model.fit(new Random(seed))).toBe(true);
    const fitted = model.fitAt(model.logTheta);
    const scanned = Math.min(...identity(551).map((index) => model.fitAt(-6 + index / 50)));
    // The decrease at which the published optimiser stops.
    expect((fitted - scanned) / scanned).toBeLessThan(2.2e-4);
  }
});

test.for([-6, -1, 0.5, 1.2, 1.7, 2.5])("from t = %d a rough variance is within its margin", (logTheta) => {
  for (const size of [8, 30]) {
    const { tours, values } = sample(size, 300);
    const model = modelOf({
      tours: tours.filter((_, at) => at % 2),
      values: values.filter((_, at) => at % 2),
    });
    // The first t that gives a model. From −6, that is the worst condition allowed.
    expect(identity(40).find((step) => model.fitAt(logTheta + step / 4) < Infinity)).toBeDefined();
    const random = new Random(1);
    for (const tour of [...tours, ...identity(100).map(() => random.permutation(size))]) {
      model.predictMean(tour, 0, 0);
      const { explained, margin } = model.explainRoughly(0);
      const exact = model.explain(0);
      expect(Math.abs(explained - exact)).toBeLessThanOrEqual(margin + 1e-18);
      expect(model.leastExplained).toBeLessThanOrEqual(exact + 1e-6);
    }
  }
});

test("the condition estimate refuses what the exact condition number refuses, to within a factor of 3", () => {
  const data = sample(8, 45);
  const model = modelOf(data);
  const cases = identity(17).map((index) => ({
    refused: model.fitAt(-5 + index / 4) === Infinity,
    condition: plainKriging(data.tours, data.values, -5 + index / 4).condition,
  }));
  expect([cases[0].refused, cases.at(-1).refused]).toEqual([true, false]);
  for (const { refused, condition } of cases)
    expect(refused ? condition > 1e10 / 3 : condition < 3e10).toBe(true);
});

test("equal values give no model", () => {
  const { tours } = sample(8, 12);
  expect(modelOf({ tours, values: tours.map(() => 0.1) }).fit(new Random(1))).toBe(false);
});

test("the optimiser finds the deeper of two minima, and on a plateau keeps the end of its first step", () => {
  const twoWells = (t) => Math.min((t + 1) ** 2, (t - 3) ** 2 - 1);
  expect(multistartMinimum(twoWells, new Random(1))).toBeCloseTo(3, 2);
  const plateau = (t) => 2.3 * Math.max(1 - t, 0);
  expect(multistartMinimum(plateau, new Random(1))).toBeCloseTo(-0.5 + 2.3, 9);
});

// From SciPy: gain * norm.cdf(gain / deviation) + deviation * norm.pdf(gain / deviation).
test.for([
  [0, 1, 0.3989422804014327],
  [3.3, 7, 4.747294048636226],
  [-0.01, 1.3, 0.5136403083800641],
  [-25, 11, 0.04361300198778406],
  [-90, 13, 3.991883286201531e-12],
  [-400, 13, 1.4258121862626041e-208],
  [50, 3, 50.0],
])("the expected improvement for a gain of %d and a deviation of %d", ([gain, deviation, expected]) => {
  expect(relativeError(expectedImprovement(gain, deviation), expected)).toBeLessThan(1e-9);
});

test("without doubt the expected improvement is the gain, or nothing", () => {
  expect([2, 0, -2].map((gain) => expectedImprovement(gain, 0))).toEqual([2, 0, 0]);
});

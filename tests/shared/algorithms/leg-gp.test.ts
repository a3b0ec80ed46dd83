import { expect, test } from "vitest";
import { fatRls } from "../../../shared/algorithms/fat-rls.ts";
import { greedyPrior } from "../../../shared/algorithms/leg-gp/greedy-prior.ts";
import { legGp } from "../../../shared/algorithms/leg-gp/leg-gp.ts";
import { LegKernel } from "../../../shared/algorithms/leg-gp/leg-kernel.ts";
import { LegModel } from "../../../shared/algorithms/leg-gp/leg-model.ts";
import { bestOfMoves, moveAtRandom } from "../../../shared/algorithms/leg-gp/moves.ts";
import { Random } from "../../../shared/random/random.ts";
import { contextFor, identity, mean, proposals, sum } from "./support.ts";

const [LENGTH, REVERSE] = [3, 0.6];
const dot = (a, b) => sum(a.map((entry, index) => entry * b[index]));
const legsOf = (tour) => tour.map((to, position) => [tour[position - 1] ?? "Earth", to]);

/** The covariance from its definition. */
function covariance(x, y) {
  const terms = legsOf(x).flatMap(([a, b], i) =>
    legsOf(y).map(([c, d], j) => {
      const weight = a === c && b === d ? 1 : a === d && b === c ? REVERSE : 0;
      return weight * Math.exp(-((i - j) ** 2) / (2 * LENGTH ** 2));
    }),
  );
  return 50 * x.length + sum(terms);
}

/** Gauss-Jordan elimination. */
function solve(matrix, right) {
  const rows = matrix.map((row, index) => [...row, right[index]]);
  rows.forEach((pivot, p) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const ratio = row[p] / pivot[p];
      pivot.forEach((entry, column) => (row[column] -= ratio * entry));
    }
  });
  return rows.map((row, index) => row.at(-1) / row[index]);
}

function moved(tour, random) {
  const copy = [...tour];
  moveAtRandom(copy, random);
  return copy;
}

/** A model of 25 tours, each a move from the last, with random values and noise. */
function fitted(size, random, prior) {
  const model = new LegModel(new LegKernel(size, LENGTH, REVERSE), 25, prior);
  const tours = [random.permutation(size)];
  while (tours.length < 25) tours.push(moved(tours.at(-1), random));
  const values = tours.map(() => 300 + 50 * random.fraction());
  const noises = tours.map(() => 0.05 + random.fraction());
  tours.forEach((tour, index) => model.add(tour, values[index], noises[index]));
  return { model, tours, values, noises };
}

const CASES = [2, 3, 9, 35].flatMap((size) => [0, 0.5].map((discount) => [size, discount]));

test.for(CASES)(
  "at n = %i and a discount of %d the model predicts as the textbook formulas do",
  ([size, discount]) => {
    const random = new Random(size);
    const legPrior = greedyPrior(new Random(size).permutation(size), discount);
    const { model, tours, values, noises } = fitted(size, random, legPrior);
    const priorMean = (tour) => values[0] * sum(tour.map((_, position) => legPrior(tour, position)));
    const matrix = tours.map((x, i) => tours.map((y, j) => covariance(x, y) + (i === j ? noises[i] : 0)));
    const centred = values.map((value, i) => value - priorMean(tours[i]) - (values[0] - priorMean(tours[0])));
    const weights = solve(matrix, centred);
    const scale = dot(weights, centred) / tours.length;

    const base = tours[20];
    const trials = [
      ...identity(5).map(() => moved(base, random)),
      base.toReversed(),
      random.permutation(size),
    ];
    const deviations = model.deviations(trials, base);
    trials.forEach((trial, index) => {
      const change = tours.map((tour) => covariance(trial, tour) - covariance(base, tour));
      const prior = covariance(trial, trial) + covariance(base, base) - 2 * covariance(trial, base);
      expect(model.meanChange(trial, base)).toBeCloseTo(
        priorMean(trial) - priorMean(base) + dot(change, weights),
        6,
      );
      expect(deviations[index] ** 2).toBeCloseTo(scale * (prior - dot(change, solve(matrix, change))), 5);
    });
  },
);

test("the prior discounts the greedy tour's legs, and less when they are late, moved or reversed", () => {
  const prior = greedyPrior([2, 0, 3, 1], 0.8);
  const means = (tour) => tour.map((_, position) => prior(tour, position));
  const near = (shares) => shares.map((share) => expect.closeTo(-0.2 * share, 12));
  expect(means([2, 0, 3, 1])).toEqual(near([0, 15 / 16, 12 / 16, 7 / 16]));
  expect(means([3, 1, 0, 2])).toEqual(
    near([0, 7 / 16, 0, (0.7 * 15) / 16].map((share) => share * Math.exp(-4 / 50))),
  );
});

test("only an informed run with under ten evaluations an asteroid has other defaults", () => {
  const defaults = (size, budget, informed) => contextFor(legGp, { size, budget, informed }).parameters;
  const usual = defaults(30, 400, false);
  expect(usual).toMatchObject({ candidates: 12, exploration: 3.5, greedyDiscount: 0 });
  expect([defaults(30, 100, false), defaults(30, 300, true), defaults(10, 100, true)]).toEqual([
    usual,
    usual,
    usual,
  ]);
  expect(defaults(30, 100, true)).toMatchObject({ candidates: 32, exploration: 2, greedyDiscount: 0.5 });
  expect(defaults(20, 100, true)).toMatchObject({ candidates: 32, exploration: 3, greedyDiscount: 0 });
  expect([defaults(30, 299, true).exploration, defaults(1000, 100, true).exploration]).toEqual([3.5, 1.5]);
});

test("the best of some moves is the one with the least predicted value", () => {
  const { model, tours } = fitted(40, new Random(1));
  for (const [seed, base] of tours.entries()) {
    const random = new Random(seed);
    const changes = identity(20).map(() => model.meanChange(moved(base, random), base));
    const best = bestOfMoves(base, 20, model, new Random(seed));
    expect(model.meanChange(best, base)).toBeCloseTo(Math.min(...changes), 9);
  }
});

test("from values alone it beats FAT-RLS, and itself without the model, on paths through random points", () => {
  const random = new Random(1);
  const points = identity(14).map(() => [random.fraction(), random.fraction()]);
  const distance = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
  const length = (tour) => sum(tour.map((to, leg) => distance(points[tour[leg - 1]] ?? [0, 0], points[to])));
  const meanBest = (algorithm, parameters) =>
    mean(
      identity(8).map((seed) => {
        const search = algorithm.search(contextFor(algorithm, { size: 14, budget: 120, seed, parameters }));
        return Math.min(...proposals(search, 120, length).map(length));
      }),
    );
  const ours = meanBest(legGp);
  expect(ours).toBeLessThan(0.9 * meanBest(fatRls));
  expect(ours).toBeLessThan(0.9 * meanBest(legGp, { candidates: 1, moves: 1, chainChance: 0 }));
});

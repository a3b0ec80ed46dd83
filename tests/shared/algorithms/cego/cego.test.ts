import { expect, test } from "vitest";
import { Candidates } from "../../../../shared/algorithms/cego/candidates.ts";
import { cego, cegoSearch } from "../../../../shared/algorithms/cego/cego.ts";
import { Evolution } from "../../../../shared/algorithms/cego/evolution.ts";
import { expectedImprovement } from "../../../../shared/algorithms/cego/expected-improvement.ts";
import { Kriging } from "../../../../shared/algorithms/cego/kriging.ts";
import { LazyScores } from "../../../../shared/algorithms/cego/lazy-scores.ts";
import { Variation } from "../../../../shared/algorithms/cego/variation.ts";
import { fastestBackend } from "../../../../shared/algorithms/cego/workspace.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { Random } from "../../../../shared/random/random.ts";
import { demoInstance } from "../../../support/instances.ts";
import { contextFor, identity, pairsInOppositeOrder, proposals } from "../support.ts";

const PUBLISHED = { surrogateBudget: 10_000, populationSize: 20, winChance: 0.9 };

/** Scores that are computed in full as soon as a candidate appears. */
function eagerScores(scoreOf) {
  const scores = [];
  return { scores, add: (id) => (scores[id] = scoreOf(id)), isBetter: (a, b) => scores[a] > scores[b] };
}

function toursFrom(size, budget, backend) {
  const problem = new Problem(demoInstance(size));
  const context = contextFor(cego, { size, budget, parameters: { surrogateBudget: 300 } });
  const tours = proposals(cegoSearch(context, backend), budget, (tour) => problem.evaluate(tour));
  return { problem, tours };
}

test("a run is the same with and without WebAssembly", () => {
  expect(fastestBackend()).toBe("simd");
  expect(toursFrom(14, 80, "plain").tours).toEqual(toursFrom(14, 80, "simd").tours);
});

test.for([-1, 0.5, 1.2, 1.7, 2.1, 4])("at t = %d the bounds change no verdict", (logTheta) => {
  const { problem, tours } = toursFrom(20, 110, "simd");
  const values = tours.map((tour) => problem.evaluate(tour));
  const [model, twin] = [0, 1].map(() => new Kriging(20, tours.length, "simd"));
  for (const each of [model, twin]) {
    tours.forEach((tour, index) => each.add(tour, values[index]));
    each.fitAt(logTheta);
  }
  const evolution = new Evolution(20, PUBLISHED, new Random(1));
  const lazy = new LazyScores(model, evolution.candidates);
  lazy.bestValue = Math.min(...values);
  const eager = eagerScores((id) => {
    const gain = lazy.bestValue - twin.predictMean(evolution.candidates.tour(id), 0, 0);
    const variance = twin.variance * (1 - twin.explain(0));
    return expectedImprovement(gain, Math.sqrt(Math.abs(variance)));
  });
  const agreements = [];
  evolution.search({
    add: (id) => [lazy, eager].forEach((scores) => scores.add(id)),
    isBetter(a, b) {
      agreements.push(lazy.isBetter(a, b) === eager.isBetter(a, b));
      return eager.isBetter(a, b);
    },
  });
  expect(agreements.length).toBeGreaterThan(40_000);
  expect(agreements.indexOf(false)).toBe(-1);
});

test.for([
  [7, 5040],
  [8, 10_000],
  [15, 10_000],
])("at n = %i the search scores %i distinct tours and returns the best", ([size, count]) => {
  const evolution = new Evolution(size, PUBLISHED, new Random(1));
  const { candidates } = evolution;
  const eager = eagerScores((id) => -pairsInOppositeOrder(candidates.tour(id), identity(size)));
  expect(evolution.search(eager)).toEqual(identity(size));
  expect(eager.scores).toHaveLength(count);
  expect(new Set(identity(count).map((id) => String(candidates.tour(id)))).size).toBe(count);
});

test("the search ends when its budget is nearly all the tours there are", () => {
  const evolution = new Evolution(
    6,
    { surrogateBudget: 719, populationSize: 2, winChance: 1 },
    new Random(1),
  );
  const eager = eagerScores((id) => -id);
  expect(evolution.search(eager)).toEqual(evolution.candidates.tour(0));
});

test("crossover takes the cycle through place 0 from the first parent", () => {
  const candidates = new Candidates(6, 3);
  for (const parent of [identity(6), [3, 2, 1, 5, 4, 0]]) {
    candidates.tours.set(parent, candidates.draftStart);
    candidates.intern();
  }
  new Variation(candidates, new Random(1)).cross(0, 1);
  expect(candidates.tour(candidates.intern())).toEqual([0, 2, 1, 3, 4, 5]);
});

import { describe, expect, test } from "vitest";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { runAlgorithm } from "../../../shared/algorithms/runner.ts";
import { greedyTour } from "../../../shared/problem/greedy.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { demoInstance } from "../../support/instances.ts";
import { identity, toursOf } from "./support.ts";

class FlatProblem extends Problem {
  evaluate() {
    return 0.1;
  }
}

const problemOf = (size) => new Problem(demoInstance(size));

const VARIANTS = ALGORITHMS.flatMap((algorithm) => [
  { algorithm, informed: false, label: algorithm.id },
  ...(algorithm.supportsInformed ? [{ algorithm, informed: true, label: `${algorithm.id}, informed` }] : []),
]);

describe.for(VARIANTS)("$label", ({ algorithm, informed }) => {
  const run = (problem, settings, hooks) =>
    runAlgorithm(problem, algorithm, { seed: 1, informed, ...settings }, hooks);

  function expectFullRun(problem, budget, parameters) {
    const { trace, best, stopped } = run(problem, { budget, parameters });
    expect(stopped).toBe(false);
    // GNN has only one tour to offer.
    expect(trace.evaluations).toBe(algorithm.id === "gnn" ? 1 : budget);
    for (const tour of toursOf(trace)) expect(tour.toSorted((a, b) => a - b)).toEqual(identity(problem.size));
    return { trace, best };
  }

  test("spends the budget on valid tours, and reports the best of them", () => {
    const { trace, best } = expectFullRun(problemOf(12), 30);
    const fresh = problemOf(12);
    expect([...trace.values]).toEqual(toursOf(trace).map((tour) => fresh.evaluate(tour)));
    expect(best.value).toBe(Math.min(...trace.values));
    expect(fresh.evaluate(best.tour)).toBe(best.value);
  });

  test("the seed decides the run", () => {
    const problem = problemOf(9);
    const [first, other, again] = [7, 8, 7].map((seed) => toursOf(run(problem, { budget: 14, seed }).trace));
    expect(again).toEqual(first);
    expect(String(other) === String(first)).toBe(algorithm.deterministic);
  });

  test.for([0, 1, 12])("can be cancelled after %i evaluations", (limit) => {
    const whole = toursOf(run(problemOf(9), { budget: 14 }).trace);
    let asked = 0;
    const { trace, stopped } = run(problemOf(9), { budget: 14 }, { shouldStop: () => asked++ === limit });
    expect(toursOf(trace)).toEqual(whole.slice(0, limit));
    expect(stopped).toBe(limit <= whole.length);
  });

  test.for([
    [1, 15],
    [2, 15],
    [3, 15],
    [4, 40],
    [5, 130],
  ])("n = %i with a budget of %i, above n!", ([size, budget]) => {
    expectFullRun(problemOf(size), budget);
  });

  test.for([1, 2, 9, 10, 11])("a budget of %i, about the size of an initial design or below it", (budget) => {
    const problem = problemOf(8);
    const { best } = expectFullRun(problem, budget);
    if (informed) expect(best.value).toBeLessThanOrEqual(problem.evaluate(greedyTour(problem)));
  });

  test("all values equal", () => {
    expect(expectFullRun(new FlatProblem(demoInstance(8)), 70).trace.improvements).toHaveLength(1);
  });

  test("n = 300", () => {
    expectFullRun(problemOf(300), 11);
  });

  test.for(algorithm.parameters)("$name at either end of its range", ({ name, minimum, maximum }) => {
    for (const value of [minimum, maximum]) expectFullRun(problemOf(9), 12, { [name]: value });
  });
});

import { describe, expect, test } from "vitest";
import { legBound } from "../../../shared/planner/exact/bounds.ts";
import { branchAndBound } from "../../../shared/planner/exact/branch-and-bound.ts";
import { JobSolver } from "../../../shared/planner/job-solver.ts";
import { countSlices, solveSlice } from "../../../shared/search/job.ts";
import { PlanRecord } from "../../../shared/planner/record.ts";
import { MAX_WORK } from "../../../shared/search/settings.ts";
import { Random } from "../../../shared/random/random.ts";
import {
  demoProblem,
  inListOrder,
  OWN_MISSIONS,
  permutations,
  planFor,
  repeatingProblem,
} from "./support.ts";

function enumerated(problem) {
  const tours = [...permutations([...problem.instance.asteroids.keys()])];
  return Math.min(...tours.map((tour) => problem.evaluate(tour)));
}

/** From a poor tour, because the beam would hand it the optimum and so hide a bound that cuts too much. */
function unaided(problem) {
  const record = new PlanRecord(inListOrder(problem), 0);
  const solver = new JobSolver(problem);
  for (const job of branchAndBound(problem, record)) {
    for (let slice = 0; slice < countSlices(job); slice++) solveSlice(solver, job, slice);
  }
  return record.best.value;
}

function expectOptimum(problem) {
  const optimum = enumerated(problem);
  const { best, proved } = planFor(problem, MAX_WORK, { exact: true });
  expect({ value: best.value, proved }).toEqual({ value: optimum, proved: true });
  expect(unaided(problem)).toBe(optimum);
}

describe("the exact solver agrees with plain enumeration", () => {
  test.each([1, 2, 3, 4, 5, 6, 7])("for n = %i", (size) => {
    for (const seed of [1, 2, 3, 4]) expectOptimum(demoProblem(size, seed));
  });

  test("under arp-2024", () => expectOptimum(demoProblem(7, 5, {}, "arp-2024")));

  test.each(Object.entries(OWN_MISSIONS))("with %s", (_, mission) =>
    expectOptimum(demoProblem(6, 6, mission)),
  );

  test("with repeated asteroids", () => {
    expectOptimum(repeatingProblem([0, 1, 0, 2, 1, 0, 3]));
    expectOptimum(repeatingProblem([0, 0, 0, 0, 0], OWN_MISSIONS["free time"]));
  });
});

test.each(Object.entries({ "the benchmark's times": {}, ...OWN_MISSIONS }))(
  "no leg is below its bound with %s",
  (_, mission) => {
    const problem = demoProblem(200, 7, mission);
    const random = new Random(1);
    const margins = Array.from({ length: 5000 }, () => {
      const [from, to] = random.permutation(201).map((body) => body - 1);
      return to < 0 ? 0 : problem.leg(from, to, 5000 * random.fraction()).cost - legBound(problem, from, to);
    });
    expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
  },
);

test("a proof that is cut short claims nothing", () => {
  const problem = demoProblem(7);
  const { work } = planFor(problem, MAX_WORK, { exact: true });
  expect(planFor(problem, work, { exact: true }).proved).toBe(true);
  expect(planFor(problem, work - 1, { exact: true }).proved).toBe(false);
});

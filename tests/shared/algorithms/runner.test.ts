import { expect, test } from "vitest";
import { checkParameters, withDefaults } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS, findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { checkBudget, runAlgorithm } from "../../../shared/algorithms/runner.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { demoInstance } from "../../support/instances.ts";

const problem = new Problem(demoInstance(6));
const run = (id, settings, hooks) =>
  runAlgorithm(problem, findAlgorithm(id), { budget: 20, seed: 1, ...settings }, hooks);

test("the registry is in the order of the tables", () => {
  expect(ALGORITHMS.map(({ id }) => id)).toEqual(["fat-rls", "fat-ea", "cego", "umm", "rs", "gnn", "leg-gp"]);
});

test.for([
  ["nothing", {}, "UNKNOWN_ALGORITHM", "algorithm"],
  ["rs", { budget: 0 }, "BAD_USER_INPUT", "budget"],
  ["rs", { budget: 2.5 }, "BAD_USER_INPUT", "budget"],
  ["rs", { budget: 1_000_001 }, "LIMIT_EXCEEDED", "budget"],
  ["cego", { budget: 1001 }, "LIMIT_EXCEEDED", "budget"],
  ["umm", { budget: 5001 }, "LIMIT_EXCEEDED", "budget"],
  ["rs", { seed: -1 }, "BAD_USER_INPUT", "seed"],
  ["rs", { informed: true }, "BAD_USER_INPUT", "informed"],
  ["rs", { parameters: { beta: 2 } }, "BAD_USER_INPUT", "parameters"],
  ["fat-rls", { parameters: { beta: 0.5 } }, "BAD_USER_INPUT", "parameters.beta"],
  ["fat-rls", { parameters: { beta: "2" } }, "BAD_USER_INPUT", "parameters.beta"],
  ["fat-rls", { parameters: { beta: NaN } }, "BAD_USER_INPUT", "parameters.beta"],
  ["fat-rls", { parameters: { tabuSize: 1.5 } }, "BAD_USER_INPUT", "parameters.tabuSize"],
])("%s refuses %o", ([id, settings, code, field]) => {
  expect(() => run(id, settings)).toThrow(expect.objectContaining({ code, field }));
});

test("the budget is limited by the size of the instance too", () => {
  expect(() => checkBudget(50_000, 1000)).not.toThrow();
  expect(() => checkBudget(50_001, 1000)).toThrow("1000 asteroids takes a budget of at most 50,000");
});

test("parameters that are null or left out take their defaults", () => {
  const schema = findAlgorithm("fat-rls").parameters;
  const given = checkParameters(schema, { beta: 2, tabuSize: null });
  expect(withDefaults(schema, given, { size: 15, budget: 400, informed: false })).toEqual({
    initialStrength: 7,
    beta: 2,
    tabuSize: 15,
  });
});

test.for(ALGORITHMS.filter(({ parameters }) => parameters.length > 0))(
  "the defaults of $id are within their own ranges",
  ({ parameters }) => {
    for (const size of [1, 30, 1000]) {
      for (const informed of [false, true]) {
        const defaults = withDefaults(parameters, {}, { size, budget: 100, informed });
        expect(checkParameters(parameters, defaults)).toEqual(defaults);
      }
    }
  },
);

test("progress follows every evaluation, and the improvements are the running minimum", () => {
  const seen = [];
  const { trace } = run("rs", {}, { onProgress: ({ best }) => seen.push(best.value) });
  expect(seen).toEqual([...trace.values].map((_, index) => Math.min(...trace.values.slice(0, index + 1))));
  expect(trace.improvements).toEqual(
    [...new Set(seen)].map((value) => ({ evaluation: seen.indexOf(value) + 1, value })),
  );
});

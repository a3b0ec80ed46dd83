import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import * as library from "../../../server/app/library.ts";

test("single legs chain to a tour's value, and each stays as it was returned", async () => {
  const problem = library.createProblem(await library.loadInstance("demo:5_3"));
  const tour = [3, 0, 4, 2, 1];
  const legs = [];
  for (const [step, to] of tour.entries())
    legs.push(problem.leg(tour[step - 1] ?? -1, to, legs.at(-1)?.arrivalDay ?? 0));
  expect(legs).toMatchObject(problem.solve(tour).legs);
  expect(legs.reduce((sum, { cost }) => sum + cost, 0)).toBe(problem.evaluate(tour));
  for (const [field, ...leg] of [
    ["from", -2, 0, 0],
    ["to", 0, 5, 0],
    ["to", 0, -1, 0],
    ["to", 2, 2, 0],
    ["day", 0, 1, NaN],
    ["day", 0, 1, -1],
  ])
    expect(() => problem.leg(...leg)).toThrow(expect.objectContaining({ name: "ArpError", field }));
});

test("the library exports what it promises, and its example runs against the built package", () => {
  expect(Object.keys(library).sort()).toEqual([
    "ArpError",
    "createProblem",
    "design",
    "loadInstance",
    "plan",
    "solve",
  ]);
  const output = execFileSync(process.execPath, ["--import", "tsx", "docs/examples/new-algorithm.ts"], {
    encoding: "utf8",
  });
  expect(output).toMatch(/^(seed \d: annealing \d+\.\d, FAT-RLS \d+\.\d\n){3}$/);
});

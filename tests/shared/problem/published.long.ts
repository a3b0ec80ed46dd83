import { expect, test } from "vitest";
import { builtInInstance } from "../../../server/features/instances/built-in-instances.ts";
import { parseTour } from "../../../shared/formats/tour-text.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { greedyTour } from "../../../shared/problem/greedy.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { median, relativeError, shareWithin } from "../../support/numbers.ts";
import { needsData, publishedRows } from "../../support/published-data.ts";

test.for(PAPER_INSTANCES)("every published random-search evaluation on %s", async (name, context) => {
  needsData(context);
  const problem = new Problem(await builtInInstance(name));
  const rows = await publishedRows(`m400/arp_${name}/randomsearch`);
  const errors = rows.map((row) => relativeError(problem.evaluate(parseTour(row.x)), Number(row.Fitness)));
  expect(errors.length).toBeGreaterThanOrEqual(12_000);
  expect(median(errors)).toBeLessThan(1e-5);
  expect(shareWithin(errors, 1e-4)).toBeGreaterThanOrEqual(0.95);
});

test.for(PAPER_INSTANCES)("the published greedy tour on %s", async (name, context) => {
  needsData(context);
  const problem = new Problem(await builtInInstance(name));
  const [published] = await publishedRows(`m1-er0/arp_${name}/greedynn-euclidean`);
  const tour = greedyTour(problem);
  expect(tour).toEqual(parseTour(published.x));
  expect(Math.abs(problem.evaluate(tour) - Number(published.Fitness))).toBeLessThan(0.05);
});

test("100_8 holds an asteroid twice, and still has a value", async (context) => {
  needsData(context);
  const problem = new Problem(await builtInInstance("100_8"));
  expect(new Set(problem.instance.asteroids.map(({ name }) => name)).size).toBe(99);
  expect(problem.evaluate(greedyTour(problem))).toBeLessThan(10_000);
});

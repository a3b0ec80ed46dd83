// A quick part of the comparison with the published runs. Seeds count from 1, and none was chosen.
import { expect, test } from "vitest";
import { builtInInstance } from "../../../server/features/instances/built-in-instances.ts";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { runAlgorithm } from "../../../shared/algorithms/runner.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { holm } from "../../../shared/statistics/holm.ts";
import { mannWhitney } from "../../../shared/statistics/mann-whitney.ts";
import { relativeError } from "../../support/numbers.ts";
import { needsData } from "../../support/published-data.ts";
import { identity, mean, pairsInOppositeOrder, publishedRuns } from "./support.ts";

async function ourTraces(id, name, settings, runs = 30) {
  const problem = new Problem(await builtInInstance(name));
  return identity(runs).map(
    (run) => runAlgorithm(problem, findAlgorithm(id), { ...settings, seed: run + 1 }).trace,
  );
}

/** To the tables' 0.1, so that runs which end on the same tour tie, whichever program evaluated it. */
const bestOf = (values) => Math.round(10 * Math.min(...values));

// The paper's best value and ARPD: Tables 1 and 2, then 3 and 4.
test.for([
  ["15_42", false, 505.4, 12.84],
  ["25_73", false, 889.0, 9.46],
  ["15_73", true, 512.3, 3.11],
  ["20_42", true, 689.3, 6.45],
])("FAT-RLS on %s (informed: %s) has the paper's mean", async ([name, informed, best, arpd], context) => {
  needsData(context);
  const traces = await ourTraces("fat-rls", name, { budget: 400, informed });
  const ours = mean(traces.map(({ values }) => Math.min(...values)));
  expect(relativeError(ours, best * (1 + arpd / 100))).toBeLessThan(0.05);
});

// CEGO's steps do not depend on the budget, so a short run compares with the start of a published one.
test.for([
  ["rs", "10_73", "m400/arp_10_73/randomsearch", { budget: 400 }, 30],
  ["umm", "10_73", "m400-er0/arp_10_73/umm-maxmindist", { budget: 400 }, 30],
  ["umm", "15_73", "m400-er0/arp_15_73/umm-greedy_euclidean", { budget: 400, informed: true }, 30],
  ["cego", "10_73", "m400-er1/arp_10_73/cego-maxmindist", { budget: 50 }, 12],
])("%s on %s is indistinguishable from %s", async ([id, name, file, settings, runs], context) => {
  needsData(context);
  const ours = (await ourTraces(id, name, settings, runs)).map(({ values }) => [...values]);
  const theirs = (await publishedRuns(file)).map((run) =>
    run.slice(0, settings.budget).map(({ value }) => value),
  );
  const pValues = [bestOf, mean].map((measure) => mannWhitney(ours.map(measure), theirs.map(measure)).pValue);
  expect(Math.min(...holm(pValues))).toBeGreaterThan(0.05);
});

// An exact maximiser of the likelihood fails this: see MAX_MULTISTART_POINTS.
test("CEGO's first step lands near a design point as often as the published one", async (context) => {
  needsData(context);
  const isNear = (tours) =>
    Number(tours.slice(0, 10).some((tour) => pairsInOppositeOrder(tour, tours[10]) < 65));
  const traces = await ourTraces("cego", "30_42", { budget: 11 });
  const ours = traces.map((trace) => isNear(identity(11).map((index) => trace.tourAt(index + 1))));
  const published = await publishedRuns("m400-er1/arp_30_42/cego-maxmindist");
  const theirs = published.map((run) => isNear(run.map(({ x }) => x)));
  expect(mannWhitney(ours, theirs).pValue).toBeGreaterThan(0.05);
});

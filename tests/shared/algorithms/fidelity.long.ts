// A quick part of the comparison with the published runs. Seeds count from 1, and none was chosen.
// Every check is also given wrong algorithms, which it must tell from the right one.
import { expect, test } from "vitest";
import { builtInInstance } from "../../../server/features/instances/built-in-instances.ts";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { runAlgorithm } from "../../../shared/algorithms/runner.ts";
import { invert } from "../../../shared/formats/runs/row.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { holm } from "../../../shared/statistics/holm.ts";
import { mannWhitney } from "../../../shared/statistics/mann-whitney.ts";
import { standardDeviation } from "../../../shared/statistics/summary.ts";
import { needsData } from "../../support/published-data.ts";
import { identity, mean, pairsInOppositeOrder, publishedRuns } from "./support.ts";

async function ourRuns(id, name, settings, runs = 30) {
  const problem = new Problem(await builtInInstance(name));
  return identity(runs).map((run) => {
    const { trace } = runAlgorithm(problem, findAlgorithm(id), { ...settings, seed: run + 1 });
    return Array.from(trace.values, (value, index) => ({ value, x: trace.tourAt(index + 1) }));
  });
}

/** The ids for which `passes` holds. */
async function passing(ids, passes) {
  const verdicts = await Promise.all(ids.map(passes));
  return ids.filter((_, index) => verdicts[index]);
}

const lowest = (run) => Math.min(...run.map(({ value }) => value));

// The paper's best value and ARPD: Tables 1 and 2, then 3 and 4.
test.for([
  ["15_42", false, 505.4, 12.84],
  ["25_73", false, 889.0, 9.46],
  ["15_73", true, 512.3, 3.11],
  ["20_42", true, 689.3, 6.45],
])(
  "FAT-RLS on %s (informed: %s) has the paper's mean, and UMM has not",
  async ([name, informed, best, arpd], context) => {
    needsData(context);
    const hasMean = async (id) => {
      const ours = Float64Array.from(await ourRuns(id, name, { budget: 400, informed }), lowest);
      // Three standard errors of the difference of two means of 30 runs.
      return (
        Math.abs(mean([...ours]) - best * (1 + arpd / 100)) < 3 * standardDeviation(ours) * Math.sqrt(2 / 30)
      );
    };
    expect(await passing(["fat-rls", "umm"], hasMean)).toEqual(["fat-rls"]);
  },
);

const MEASURES = [
  // To the tables' 0.1, so that runs which end on the same tour tie, whichever program evaluated it.
  (run) => Math.round(10 * lowest(run)),
  (run) => mean(run.map(({ value }) => value)),
  // How far it looks from its best tour so far. Values alone do not tell short runs of two algorithms apart.
  (run) => {
    let [best] = run;
    const distances = run.map((step) => {
      const distance = pairsInOppositeOrder(best.x, step.x);
      if (step.value < best.value) best = step;
      return distance;
    });
    return mean(distances);
  },
];

// CEGO's steps do not depend on the budget, so a short run compares with the start of a published one.
test.for([
  ["rs", "m400/arp_10_73/randomsearch", { budget: 400 }, 30, ["fat-rls", "umm"]],
  ["umm", "m400-er0/arp_10_73/umm-maxmindist", { budget: 400 }, 30, ["fat-rls", "rs"]],
  ["umm", "m400-er0/arp_15_73/umm-greedy_euclidean", { budget: 400, informed: true }, 30, ["fat-rls"]],
  ["cego", "m400-er1/arp_10_73/cego-maxmindist", { budget: 50 }, 12, ["fat-rls", "umm", "rs"]],
])("only %s is indistinguishable from %s", async ([right, file, settings, runs, wrong], context) => {
  needsData(context);
  const [, name] = /arp_(\w+)/.exec(file);
  // The published UMM logs rankings.
  const theirs = (await publishedRuns(file)).map((run) =>
    run.slice(0, settings.budget).map(({ value, x }) => ({ value, x: right === "umm" ? invert(x) : x })),
  );
  const isAlike = async (id) => {
    const ours = await ourRuns(id, name, settings, runs);
    const pValues = MEASURES.map((measure) => mannWhitney(ours.map(measure), theirs.map(measure)).pValue);
    return Math.min(...holm(pValues)) > 0.05;
  };
  expect(await passing([right, ...wrong], isAlike)).toEqual([right]);
});

// An exact maximiser of the likelihood fails this: see MAX_MULTISTART_POINTS.
test("only CEGO's first step lands near a design point as often as the published one", async (context) => {
  needsData(context);
  const isNear = (run) => Number(run.slice(0, 10).some(({ x }) => pairsInOppositeOrder(x, run[10].x) < 65));
  const theirs = (await publishedRuns("m400-er1/arp_30_42/cego-maxmindist")).map(isNear);
  const isAlike = async (id) =>
    mannWhitney((await ourRuns(id, "30_42", { budget: 11 })).map(isNear), theirs).pValue > 0.05;
  expect(await passing(["cego", "fat-rls", "rs"], isAlike)).toEqual(["cego"]);
});

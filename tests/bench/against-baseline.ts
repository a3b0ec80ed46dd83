// Leg-GP and CEGO in turns with those of the built checkout that ARPLAB_BASELINE names. Run seeds count from 1.
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import * as own from "../../dist/server/library.js";
import { LEG_GP_PARAMETERS } from "../../shared/algorithms/leg-gp/parameters.ts";
import { withDefaults } from "../../shared/algorithms/parameters.ts";
import { DEFAULT_BUDGET } from "../../shared/algorithms/runner.ts";
import { greedyTour } from "../../shared/problem/greedy.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { mean, standardDeviation } from "../../shared/statistics/summary.ts";
import { contextFor, sum } from "../shared/algorithms/support.ts";
import { built } from "./core.ts";
import { report } from "./measure.ts";

const folder = process.env.ARPLAB_BASELINE;
const baseline = folder && (await import(resolve(folder, "dist/server/library.js")));

/** These seeds had no part in any tuning. */
const fresh = (sizes, count) =>
  sizes.flatMap((size) => Array.from({ length: count }, (_, at) => `${size}_${401 + at}`));
const SIZES = [15, 20, 25, 30];
const FAT_RLS_RUNS = 30;

const hasPrior = (size, budget) =>
  withDefaults(LEG_GP_PARAMETERS, {}, { size, budget, informed: true }).greedyDiscount > 0;
const cpuSecondsSince = (start) => sum(Object.values(process.cpuUsage(start))) / 1e6;
const squaredError = (values) => standardDeviation(Float64Array.from(values)) ** 2 / values.length;

/** In points of FAT-RLS's mean. The standard error is that of the runs, on these instances. */
function difference(cells, first, second) {
  const shares = cells.map((cell) =>
    [first, second].map((name) => cell[name].map((value) => (100 * value) / mean(cell.fatRls))),
  );
  const differences = shares.map(([a, b]) => mean(a) - mean(b));
  const error = Math.sqrt(sum(shares.flat().map(squaredError))) / cells.length;
  const text = `${mean(differences).toFixed(2)} ± ${error.toFixed(2)}`;
  return {
    points: mean(differences),
    text: `${text} (± ${Math.sqrt(squaredError(differences)).toFixed(2)} over instances)`,
  };
}

/** Informed runs. `target` is the least gain over the baseline, in points. */
async function gain(sizes, instances, budget, runs, target) {
  const cells = [];
  for (const name of fresh(sizes, instances)) {
    const instance = await own.loadInstance(name);
    const values = ({ solve }, algorithm, length, parameters) =>
      Array.from(
        { length },
        (_, at) => solve(instance, algorithm, { budget, informed: true, seed: at + 1, parameters }).value,
      );
    cells.push({
      fatRls: values(own, "fat-rls", target ? FAT_RLS_RUNS : runs),
      ours: values(own, "leg-gp", runs),
      theirs: values(baseline, "leg-gp", runs),
      noPrior:
        target &&
        hasPrior(instance.asteroids.length, budget) &&
        values(own, "leg-gp", runs, { greedyDiscount: 0 }),
    });
  }
  const title = `Informed Leg-GP, budget ${budget}, n = ${sizes.join(", ")}`;
  report(`${title}, against FAT-RLS, %`, difference(cells, "ours", "fatRls").text);
  report("The baseline against FAT-RLS, %", difference(cells, "theirs", "fatRls").text);
  const { points, text } = difference(cells, "ours", "theirs");
  report(
    "Against the baseline, points",
    text,
    target && `-${target} against 0.2.0`,
    !target || points <= -target,
  );
  if (target)
    report(
      "Where it has the prior, against itself without, points",
      difference(
        cells.filter(({ noPrior }) => noPrior),
        "ours",
        "noPrior",
      ).text,
    );
}

/** The same runs with both versions, each going first in turn. The time is the processor's, which other work disturbs less. */
async function sameRuns(names, settings) {
  const seconds = [[], []];
  let equal = 0;
  for (const [at, name] of names.entries()) {
    const instance = await own.loadInstance(name);
    const results = (at % 2 ? [1, 0] : [0, 1]).map((side) => {
      const start = process.cpuUsage();
      const result = [own, baseline][side].solve(instance, "leg-gp", { ...settings, seed: at + 1 });
      seconds[side].push(cpuSecondsSince(start));
      return [result.tour, result.improvements];
    });
    if (isDeepStrictEqual(...results)) equal++;
  }
  const [ours, theirs] = seconds.map(
    (times) => `${mean(times).toFixed(2)} s (at most ${Math.max(...times).toFixed(2)})`,
  );
  report(
    `Leg-GP, budget ${settings.budget}, ${settings.informed ? "informed" : "uninformed"}`,
    `${equal} of ${names.length} runs equal; ${ours}, the baseline ${theirs}: ${(sum(seconds[1]) / sum(seconds[0])).toFixed(2)}x`,
    "all equal to 0.2.0's",
    equal === names.length,
  );
}

/** The two versions take turns at every evaluation, because a machine's speed drifts by more than they differ. */
async function cegoInStep(informed) {
  const problem = new Problem(await own.loadInstance("30_42"));
  const searches = [];
  for (const root of [".", folder]) {
    const { cego } = await built(resolve(root, "shared/algorithms/cego/cego.ts"));
    const context = contextFor(cego, { size: problem.size, budget: DEFAULT_BUDGET, informed });
    searches.push(cego.search({ ...context, greedyTour: () => greedyTour(problem) }));
  }
  const seconds = [0, 0];
  let equal = 0;
  for (let step = 0, value = NaN; step < DEFAULT_BUDGET; step++) {
    const tours = (step % 2 ? [1, 0] : [0, 1]).map((side) => {
      const start = process.cpuUsage();
      const tour = searches[side].next(value).value;
      seconds[side] += cpuSecondsSince(start);
      return tour;
    });
    if (isDeepStrictEqual(...tours)) equal++;
    value = problem.evaluate(tours[0]);
  }
  const [ours, theirs] = seconds;
  report(
    `CEGO's model on 30_42, ${informed ? "informed" : "uninformed"}`,
    `${equal} of ${DEFAULT_BUDGET} tours equal; ${ours.toFixed(2)} s, the baseline ${theirs.toFixed(2)} s: ${(theirs / ours).toFixed(2)}x`,
    "all equal to 0.2.0's",
    equal === DEFAULT_BUDGET,
  );
}

const sections = {
  "leg-gp-fresh": () => gain(SIZES, 10, 100, 20, 1),
  async "leg-gp-reach"() {
    await gain([25, 30], 10, 200, 4);
    await gain([60], 10, 400, 2);
  },
  async "leg-gp-same"() {
    await sameRuns(fresh(SIZES, 5), { budget: 100 });
    for (const informed of [false, true]) {
      await sameRuns(fresh(SIZES, 5), { budget: 400, informed });
      await sameRuns(fresh(SIZES, 5), { budget: 1000, informed });
    }
  },
  async "cego-same"() {
    for (const informed of [false, true]) await cegoInStep(informed);
  },
};

export const againstBaseline = Object.fromEntries(
  Object.entries(sections).map(([name, run]) => [
    name,
    baseline ? run : () => report(name, "skipped: set ARPLAB_BASELINE"),
  ]),
);

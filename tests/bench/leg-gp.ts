// The figures of docs/leg-gp.md. Run seeds count from 1. Only `legGpCost` depends on the machine.
import { execFileSync } from "node:child_process";
import { builtInInstance } from "../../server/features/instances/built-in-instances.ts";
import { fatRls } from "../../shared/algorithms/fat-rls.ts";
import { legGp } from "../../shared/algorithms/leg-gp/leg-gp.ts";
import { runAlgorithm } from "../../shared/algorithms/runner.ts";
import { MAX_INSTANCE_SIZE } from "../../shared/limits.ts";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { mannWhitney } from "../../shared/statistics/mann-whitney.ts";
import { mean, percentAbove } from "../../shared/statistics/summary.ts";
import { SIGNIFICANCE_LEVEL } from "../../shared/statistics/pair-test.ts";
import { publishedRuns } from "../shared/algorithms/support.ts";
import { report, sampleMs } from "./measure.ts";

/** Neither the paper's seeds nor those of the tuning. */
const UNSEEN_INSTANCES = [10, 15, 20, 25, 30].flatMap((size) => [`${size}_101`, `${size}_102`]);
/** One candidate from one move leaves the model nothing to choose. */
const WITHOUT_MODEL = { candidates: 1, moves: 1, chainChance: 0 };

const signed = (percent) => `${percent < 0 ? "" : "+"}${percent.toFixed(1)}`;
/** To the tables' 0.1, so that runs which end on the same tour tie, whichever program evaluated it. */
const rounded = (values) => values.map((value) => Math.round(10 * value));

async function bestValues(algorithm, name, runs, settings) {
  const problem = new Problem(await builtInInstance(name));
  const run = (_, index) => runAlgorithm(problem, algorithm, { ...settings, seed: index + 1 }).best.value;
  return Array.from({ length: runs }, run);
}

/** CEGO's steps do not depend on the budget, so the start of a published run is a shorter run. */
async function publishedCego(name, { budget, informed }) {
  const runs = await publishedRuns(
    `m400-er1/arp_${name}/cego-${informed ? "greedy_euclidean" : "maxmindist"}`,
  );
  return runs.map((run) => Math.min(...run.slice(0, budget).map(({ value }) => value)));
}

/** The p-value is not corrected, which makes a loss easier to find. */
function against(ours, theirs) {
  const { pValue, a12 } = mannWhitney(rounded(ours), rounded(theirs));
  const verdict = pValue >= SIGNIFICANCE_LEVEL ? "tie" : a12 < 0.5 ? "win" : "loss";
  return { percent: percentAbove(mean(ours), mean(theirs)), pValue, verdict };
}

/** A row for each instance and setting, and one for each setting and rival. `gains` are the targets against FAT-RLS. */
async function study(label, { names = PAPER_INSTANCES, runs = 30, budget = 400, parameters, gains }) {
  for (const informed of [false, true]) {
    const title = `${label}, ${informed ? "informed" : "uninformed"}`;
    const settings = { budget, informed };
    const results = { "FAT-RLS": [], ...(names === PAPER_INSTANCES && { CEGO: [] }) };
    for (const name of names) {
      const ours = await bestValues(legGp, name, runs, { ...settings, parameters });
      results["FAT-RLS"].push(against(ours, await bestValues(fatRls, name, 30, settings)));
      results.CEGO?.push(against(ours, await publishedCego(name, settings)));
      const changes = Object.entries(results).map(([rival, cells]) => {
        const { percent, verdict, pValue } = cells.at(-1);
        return `${rival} ${signed(percent)}% (${verdict}, p ${pValue.toPrecision(2)})`;
      });
      report(`${title}, ${name}`, [`${mean(ours).toFixed(1)} km/s`, ...changes].join("; "));
    }
    for (const [rival, cells] of Object.entries(results)) {
      const percent = mean(cells.map((cell) => cell.percent));
      const [wins, ties, losses] = ["win", "tie", "loss"].map(
        (verdict) => cells.filter((cell) => cell.verdict === verdict).length,
      );
      const gain = rival === "FAT-RLS" ? gains?.[Number(informed)] : undefined;
      report(
        `${title}, against ${rival}`,
        `${signed(percent)}%; ${wins} wins, ${ties} ties, ${losses} losses`,
        gains ? `no loss${gain ? `, and -${gain}%` : ""}` : "",
        !gains || (losses === 0 && (!gain || percent <= -gain)),
      );
    }
  }
}

export const legGpStudies = {
  "leg-gp-paper": () => study("Leg-GP", { gains: [7, 3] }),
  "leg-gp-100": () => study("Leg-GP at a budget of 100", { budget: 100 }),
  "leg-gp-ablation": () => study("Leg-GP without its model", { parameters: WITHOUT_MODEL }),
  "leg-gp-unseen": () => study("Leg-GP on unseen seeds", { names: UNSEEN_INSTANCES, runs: 10 }),
};

export async function legGpCost() {
  const instance = await builtInInstance("30_42");
  const run = (index) =>
    runAlgorithm(new Problem(instance), legGp, { budget: 400, seed: index + 1, informed: index % 2 === 1 });
  const slowest = Math.max(...(await sampleMs(6, run))) / 1000;
  report("The slowest of six Leg-GP runs, n = 30", `${slowest.toFixed(2)} s`, "under 1.5 s", slowest < 1.5);

  // In a process of its own, whose peak is this run's.
  const script = `
    import { builtInInstance } from "./server/features/instances/built-in-instances.ts";
    import { legGp } from "./shared/algorithms/leg-gp/leg-gp.ts";
    import { runAlgorithm } from "./shared/algorithms/runner.ts";
    import { Problem } from "./shared/problem/problem.ts";
    const problem = new Problem(await builtInInstance("demo:${MAX_INSTANCE_SIZE}_42"));
    runAlgorithm(problem, legGp, { budget: legGp.maxBudget, seed: 1 });
    console.log(JSON.stringify(process.resourceUsage()));`;
  const { userCPUTime, maxRSS } = JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", "--input-type", "module", "--eval", script], {
      encoding: "utf8",
    }),
  );
  report(
    `A Leg-GP run of ${legGp.maxBudget} evaluations, n = ${MAX_INSTANCE_SIZE}`,
    `${(userCPUTime / 1e6).toFixed(0)} s of CPU, peak ${(maxRSS / 1024).toFixed(0)} MB for the process`,
  );
}

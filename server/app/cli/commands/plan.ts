import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { parseTour } from "../../../../shared/formats/tour-text.ts";
import { formatCount, MAX_SEED } from "../../../../shared/limits.ts";
import { BEAM, FREE_TIMING } from "../../../../shared/planner/info.ts";
import type { PlanResult } from "../../../../shared/planner/plan.ts";
import {
  checkPlanSettings,
  DEFAULT_PLAN_SECONDS,
  MAX_EXACT_SIZE,
  MAX_PLAN_SECONDS,
  MAX_WORK,
  type PlanSettings,
} from "../../../../shared/planner/settings.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { INSTANCE_HELP } from "../../../features/instances/instance-file.ts";
import { addInstanceOptions, loadInstance, type InstanceOptions } from "../instance-options.ts";
import { dataDirOption, objectiveOption, wholeNumber } from "../options.ts";
import { checkExports, writeExports, type ExportPaths } from "../planning/exports.ts";
import { planOnThreads } from "../planning/plan-on-threads.ts";
import { summary, type PlanReport } from "../planning/summary.ts";
import { progressBar } from "../progress.ts";
import { INTERRUPTED } from "../shutdown.ts";

/** A job has about this many slices, so further threads would stand idle. */
const MAX_THREADS = 64;

interface PlanOptions extends ExportPaths, InstanceOptions {
  seconds?: number;
  freeTiming?: boolean;
  exact?: boolean;
  retime?: string;
  seed: number;
  work?: number;
  threads?: number;
  objective: Objective;
  json?: boolean;
}

export const planCommand = new Command("plan")
  .summary("find the best tour in a given time")
  .description(
    "Find the best tour by beam search and local search, on all cores and with no evaluation budget. " +
      "Ctrl-C prints the best tour so far. Needs no database.",
  )
  .argument("<instance>", INSTANCE_HELP)
  .option(
    "--seconds <seconds>",
    `the time limit (default: ${DEFAULT_PLAN_SECONDS}, or a day with --exact)`,
    seconds,
  )
  .option("--free-timing", "choose all waits and transits together; not comparable with benchmark values")
  .option("--exact", `prove the benchmark optimum, for up to ${MAX_EXACT_SIZE} asteroids`)
  .option("--retime <tour>", 'keep an order such as "2 0 1", and optimise its times under free timing')
  .option("--seed <seed>", "the seed of the search", wholeNumber(0, MAX_SEED), 1)
  .option(
    "--work <steps>",
    "repeat the run that reported this work, and ignore the clock",
    wholeNumber(0, MAX_WORK),
  )
  .option("--threads <count>", "how many threads (default: one for each core)", wholeNumber(1, MAX_THREADS))
  .addOption(objectiveOption())
  .addOption(dataDirOption())
  .option("--json", "print the result as a line of JSON")
  .option("--itinerary-csv <file>", "write the dates and burns as CSV")
  .option("--itinerary-json <file>", "write the dates and burns as JSON")
  .option("--oem <file>", "write the trajectory as a CCSDS Orbit Ephemeris Message")
  .addHelpText("after", "\nExample:\n  arplab plan demo:30_42 --free-timing --itinerary-csv tour.csv")
  .action(plan);
addInstanceOptions(planCommand);

export async function plan(name: string, options: PlanOptions): Promise<void> {
  const { seed, freeTiming, exact = false, work } = options;
  const problem = new Problem(await loadInstance(name, options), options.objective);
  const retime = options.retime === undefined ? undefined : problem.solve(parseTour(options.retime));
  const seconds = options.seconds ?? (exact ? MAX_PLAN_SECONDS : DEFAULT_PLAN_SECONDS);
  const settings = { seconds, seed, freeTiming, exact, work, retime };
  checkPlanSettings(problem.size, settings);
  checkExports(options);

  const startMs = performance.now();
  const result = await planWithProgressBar(
    problem,
    settings,
    options.threads ?? Math.min(MAX_THREADS, availableParallelism()),
  );
  if (!result.best) throw new Error("The planner gave no tour.");
  const report: PlanReport = {
    instance: name,
    algorithm: BEAM.id,
    objective: freeTiming || retime ? FREE_TIMING : problem.objective,
    seed,
    evaluations: result.legs,
    ...result.best,
    legsSolved: result.legs,
    seconds: Math.round(performance.now() - startMs) / 1000,
    work: result.work,
    stopped: result.stopped,
    proved: result.proved,
  };
  console.log(options.json ? JSON.stringify(report) : summary(report, exact));
  writeExports(options, problem.instance, result.best);
  if (result.stopped) process.exitCode = INTERRUPTED;
}

/** Plans under a progress bar, until the limit or Ctrl-C. */
async function planWithProgressBar(
  problem: Problem,
  settings: PlanSettings,
  threads: number,
): Promise<PlanResult> {
  const startMs = performance.now();
  const bar = progressBar(settings.exact ? "Proving" : "Planning", settings.work ?? settings.seconds);
  const interruption = new AbortController();
  // Not `once`: npm passes Ctrl-C on to a child that the terminal has signalled already.
  const interrupt = (): void => interruption.abort();
  process.on("SIGINT", interrupt);
  try {
    return await planOnThreads(problem, settings, {
      threads,
      signal: interruption.signal,
      onProgress: ({ value, legs, work }) =>
        bar.update(
          settings.work === undefined
            ? Math.min(settings.seconds, (performance.now() - startMs) / 1000)
            : work,
          `best ${value.toFixed(3)}, ${formatCount(legs)} legs`,
        ),
    });
  } finally {
    process.off("SIGINT", interrupt);
    bar.stop();
  }
}

function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds, such as 10 or 0.5.");
}

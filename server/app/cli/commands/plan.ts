import { Command } from "commander";
import { parseTour } from "../../../../shared/formats/tour-text.ts";
import { FREE_TIMING } from "../../../../shared/planner/info.ts";
import { checkPlan, startingTimes } from "../../../../shared/planner/plan.ts";
import { MAX_EXACT_SIZE } from "../../../../shared/planner/settings.ts";
import { DEFAULT_PLAN_SECONDS, MAX_PLAN_SECONDS } from "../../../../shared/search/settings.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { builtInInstance } from "../../../features/instances/built-in-instances.ts";
import { INSTANCE_HELP } from "../../../features/instances/instance-file.ts";
import { addInstanceOptions, loadInstance, type InstanceOptions } from "../instance-options.ts";
import { dataDirOption, objectiveOption } from "../options.ts";
import { checkExports, writeExports } from "../planning/exports.ts";
import {
  addSearchOptions,
  planReport,
  searchWithProgressBar,
  secondsOption,
  type SearchOptions,
} from "../planning/search-command.ts";
import { summary } from "../planning/summary.ts";

const OWN_LIST_NOTE =
  "These times come from the benchmark's leg optimiser, which can miss far cheaper dates. " +
  "Add --free-timing, or use arplab design for a real mission.";

interface PlanOptions extends SearchOptions, InstanceOptions {
  freeTiming?: boolean;
  exact?: boolean;
  retime?: string;
  objective: Objective;
}

export const planCommand = new Command("plan")
  .summary("find the best tour in a given time")
  .description(
    "Find the best tour by beam search and local search, on all cores and with no evaluation budget. " +
      "Ctrl-C prints the best tour so far. Needs no database.",
  )
  .argument("<instance>", INSTANCE_HELP)
  .addOption(secondsOption(`${DEFAULT_PLAN_SECONDS}, or a day with --exact`))
  .option("--free-timing", "choose all waits and transits together; not comparable with benchmark values")
  .option("--exact", `prove the benchmark optimum, for up to ${MAX_EXACT_SIZE} asteroids`)
  .option("--retime <tour>", 'keep an order such as "2 0 1", and optimise its times under free timing')
  .addOption(objectiveOption())
  .addOption(dataDirOption())
  .addHelpText("after", "\nExample:\n  arplab plan demo:30_42 --free-timing --itinerary-csv tour.csv")
  .action(plan);
addSearchOptions(planCommand);
addInstanceOptions(planCommand);

export async function plan(name: string, options: PlanOptions): Promise<void> {
  const { seed, freeTiming, exact = false, work, objective } = options;
  const instance = await loadInstance(name, options);
  const retime =
    options.retime === undefined ? undefined : startingTimes(instance, objective, parseTour(options.retime));
  const seconds = options.seconds ?? (exact ? MAX_PLAN_SECONDS : DEFAULT_PLAN_SECONDS);
  const settings = { seconds, seed, freeTiming, exact, work, retime };
  checkPlan(instance, instance.asteroids.length, objective, settings);
  checkExports(options);

  const label = exact ? "Proving" : "Planning";
  const result = await searchWithProgressBar(label, { instance, objective, settings }, options.threads);
  if (!result.best) throw new Error("The planner gave no tour.");
  const isFree = freeTiming || retime;
  const report = {
    ...planReport({ instance: name, objective: isFree ? FREE_TIMING : objective, seed }, result.best, result),
    note: isFree || (await builtInInstance(name)) ? undefined : OWN_LIST_NOTE,
  };
  console.log(options.json ? JSON.stringify(report) : summary(report, exact));
  writeExports(options, instance, result.best);
}

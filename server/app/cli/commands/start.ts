import { Command } from "commander";
import { ALGORITHMS } from "../../../../shared/algorithms/registry.ts";
import { withClientOptions } from "../client/open.ts";
import { experimentOptions } from "../experiments/options.ts";
import type { StartOptions } from "../experiments/start.ts";
import { commaLists, workersOption } from "../options.ts";

export const startCommand = experimentOptions(new Command("start"), {
  name: "the name of the experiment",
  informed: "start from the greedy tour",
})
  .summary("run built-in algorithms as an experiment")
  .description(
    "Queue runs of the built-in algorithms, follow them, and print the comparison. A --param applies to each " +
      "algorithm that has it. Without --url, this command does the runs itself, beside any server on the same database.",
  )
  .requiredOption("--algorithms <names>", `from ${ALGORITHMS.map(({ id }) => id).join(", ")}`, commaLists)
  .option("--no-wait", "only queue the runs, and print the experiment's id")
  .addOption(workersOption(1))
  .addHelpText(
    "after",
    "\nExample:\n  arplab start --name Demo --instances demo:10_42,demo:20_42 --algorithms fat-rls,umm",
  )
  .action(async (options: StartOptions): Promise<void> => {
    await (await import("../experiments/start.ts")).startBuiltIn(options);
  });
withClientOptions(startCommand);

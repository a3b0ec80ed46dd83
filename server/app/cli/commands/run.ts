import { Command, Option } from "commander";
import { DEFAULT_BUDGET } from "../../../../shared/algorithms/runner.ts";
import { MAX_BUDGET, MAX_SEED } from "../../../../shared/limits.ts";
import { PAPER_REPETITIONS } from "../../../../shared/paper/tables.ts";
import { commaList, dataDirOption, objectiveOption, wholeNumber, workersOption } from "../options.ts";
import type { RunOptions } from "../own-program/session.ts";
import { withCleanup } from "../shutdown.ts";

const DAY_SECONDS = 86_400;

const PROTOCOL = `
The program prints a tour on a line, such as "2 0 1", flushes, and reads its value from a line of its input.
Its environment has ARPLAB_SIZE, ARPLAB_BUDGET, ARPLAB_SEED and, with --informed, ARPLAB_GREEDY_TOUR.

Example, with this as search.py:
  import os, random
  size, budget, seed = (int(os.environ["ARPLAB_" + name]) for name in ("SIZE", "BUDGET", "SEED"))
  random.seed(seed)
  for _ in range(budget):
      print(*random.sample(range(size), size), flush=True)
      value = float(input())

  arplab run --name "My search" --instances demo:10_42,demo:20_42 -- python3 search.py`;

export const runCommand = new Command("run")
  .summary("run your own program as an experiment")
  .description(
    "Start your program once for each instance and seed, evaluate the tours that it prints, store the runs as an " +
      "experiment, and compare them with FAT-RLS. The same command resumes after an interruption.",
  )
  .usage("--name <name> --instances <names> [options] -- <command...>")
  .argument("<command...>", "the program and its arguments; it is started without a shell")
  .requiredOption("--name <name>", "the name of the experiment, and of the algorithm in tables")
  .requiredOption("--instances <names>", "such as 10_42,demo:30_42, or lists that were added", commaList)
  .option("--runs <count>", "runs on each instance", wholeNumber(1, MAX_SEED), PAPER_REPETITIONS)
  .option("--budget <count>", "evaluations in a run", wholeNumber(1, MAX_BUDGET), DEFAULT_BUDGET)
  .option("--seed <seed>", "the seed of the first run; the others count on", wholeNumber(0, MAX_SEED), 1)
  .option("--informed", "give the program the greedy tour")
  .addOption(objectiveOption())
  .option("--timeout <seconds>", "fail a run if a tour takes longer", wholeNumber(1, DAY_SECONDS), 60)
  .option("--no-baseline", "do not run FAT-RLS or print the comparison")
  .option("--json", "print a line of JSON for each run, and the comparison on stderr")
  .addOption(workersOption(1))
  .addOption(dataDirOption())
  .addOption(new Option("--url <url>", "use this server in place of the local database").env("ARPLAB_URL"))
  .addOption(new Option("--token <token>", "a member's token for that server").env("ARPLAB_TOKEN"))
  .addHelpText("after", PROTOCOL)
  .showHelpAfterError("Your program and its own options go after --. See arplab run --help.")
  .action(async (command: string[], options: RunOptions): Promise<void> => {
    const fromFlag = (name: string): boolean => runCommand.getOptionValueSource(name) === "cli";
    if (fromFlag("dataDir") && fromFlag("url"))
      runCommand.error("error: Give --url or --data-dir, not both.");
    const url = fromFlag("dataDir") ? undefined : options.url;
    const { runOwnProgram } = await import("../own-program/session.ts");
    await withCleanup((cleanup, interrupted) =>
      runOwnProgram(command, { ...options, url }, cleanup, interrupted),
    );
  });

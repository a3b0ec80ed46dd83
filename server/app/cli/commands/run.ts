import { Command, Option } from "commander";
import { withClientOptions } from "../client/open.ts";
import { experimentOptions } from "../experiments/options.ts";
import { wholeNumber, workersOption } from "../options.ts";
import type { RunOptions } from "../own-program/options.ts";

const DAY_SECONDS = 86_400;

const PROTOCOL = `
The program prints a tour on a line, such as "2 0 1", flushes, and reads its value from a line of its input.
Its environment has ARPLAB_SIZE, ARPLAB_BUDGET, ARPLAB_SEED, ARPLAB_INSTANCE and, with --informed,
ARPLAB_GREEDY_TOUR. With --param temp=1,5 it has ARPLAB_PARAM_temp, and {temp} in the command is replaced.

Example, with this as search.py:
  import os, random
  size, budget, seed = (int(os.environ["ARPLAB_" + name]) for name in ("SIZE", "BUDGET", "SEED"))
  random.seed(seed)
  for _ in range(budget):
      print(*random.sample(range(size), size), flush=True)
      value = float(input())

  arplab run --name "My search" --instances demo:10_42,demo:20_42 -- python3 search.py

A sweep, against three baselines:
  arplab run --name SA --instances paper --param temp=1,5,25 --against fat-rls,leg-gp,published -- python3 sa.py --temp {temp}`;

export const runCommand = experimentOptions(new Command("run"), {
  name: "the name of the experiment, and of the algorithm in tables",
  informed: "give the program the greedy tour",
})
  .summary("run your own program as an experiment")
  .description(
    "Start your program once for each instance and seed, evaluate the tours that it prints, store the runs as an " +
      "experiment, and compare them with FAT-RLS or what --against names. The same command resumes after an interruption.",
  )
  .usage("--name <name> --instances <names> [options] -- <command...>")
  .argument("<command...>", "the program and its arguments; it is started without a shell")
  .option("--timeout <seconds>", "fail a run if a tour takes longer", wholeNumber(1, DAY_SECONDS), 60)
  .option("--deterministic", "declare that the program gives the same run for every seed; it is run twice")
  .option("--add-to <id>", "add the runs to this experiment, even if the program has changed")
  .addOption(new Option("--no-baseline", "do not run FAT-RLS or print the comparison").conflicts("against"))
  .option("--json", "print a line of JSON for each run, and the comparison on stderr")
  .addOption(workersOption(1))
  .addHelpText("after", PROTOCOL)
  .showHelpAfterError("Your program and its own options go after --. See arplab run --help.")
  .action(async (command: string[], options: RunOptions): Promise<void> => {
    await (await import("../own-program/session.ts")).runOwnProgram(command, options);
  });
withClientOptions(runCommand);

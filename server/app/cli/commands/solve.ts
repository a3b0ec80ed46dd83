import { Command, InvalidArgumentError } from "commander";
import { checkParameters, describeDefault } from "../../../../shared/algorithms/parameters.ts";
import { ALGORITHMS, findAlgorithm, findAlgorithmAmong } from "../../../../shared/algorithms/registry.ts";
import { checkInformed, DEFAULT_BUDGET, runAlgorithm } from "../../../../shared/algorithms/runner.ts";
import { checkInteger, MAX_BUDGET, MAX_SEED } from "../../../../shared/limits.ts";
import { BEAM } from "../../../../shared/planner/info.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { INSTANCE_HELP } from "../../../features/instances/instance-file.ts";
import { addInstanceOptions, loadInstance, type InstanceOptions } from "../instance-options.ts";
import { dataDirOption, objectiveOption, wholeNumber } from "../options.ts";
import { progressBar } from "../progress.ts";

interface SolveOptions extends InstanceOptions {
  algorithm: string;
  budget: number;
  seed: number;
  runs: number;
  informed?: boolean;
  parameter?: Record<string, unknown>;
  objective: Objective;
  json?: boolean;
}

export const solveCommand = new Command("solve")
  .summary("run an algorithm on an instance")
  .description("Run an algorithm on an instance and print the best tour of each run. Needs no database.")
  .argument("<instance>", INSTANCE_HELP)
  .requiredOption("--algorithm <id>", `one of ${ALGORITHMS.map(({ id }) => id).join(", ")}`)
  .option("--budget <count>", "evaluations in a run", wholeNumber(1, MAX_BUDGET), DEFAULT_BUDGET)
  .option("--seed <seed>", "the seed of the first run; the others count on", wholeNumber(0, MAX_SEED), 1)
  .option("--runs <count>", "how many runs", wholeNumber(1, MAX_SEED), 1)
  .option("--informed", "start from the greedy tour")
  .option("--parameter <name=value>", "set a parameter of the algorithm; may be repeated", collectParameter)
  .addOption(objectiveOption())
  .addOption(dataDirOption())
  .option("--json", "print a line of JSON for each run")
  .addHelpText("after", algorithmsHelp)
  .action(solve);
addInstanceOptions(solveCommand);

async function solve(name: string, options: SolveOptions): Promise<void> {
  const { budget, runs, informed, objective } = options;
  checkInteger("The last seed", options.seed + runs - 1, 0, MAX_SEED);
  if (findAlgorithmAmong([...ALGORITHMS, BEAM], options.algorithm) === BEAM)
    return solveWithPlanner(name, options);
  const algorithm = findAlgorithm(options.algorithm);
  const parameters = checkParameters(algorithm.parameters, options.parameter ?? {});
  const problem = new Problem(await loadInstance(name, options), objective);
  const bar = progressBar(algorithm.name, runs * budget);

  for (let run = 0; run < runs; run++) {
    const seed = options.seed + run;
    const { trace, best } = runAlgorithm(
      problem,
      algorithm,
      { budget, seed, informed, parameters },
      {
        onProgress: (state) =>
          bar.update(run * budget + state.trace.evaluations, `best ${state.best?.value.toFixed(3)}`),
      },
    );
    bar.stop();
    if (!best) throw new Error(`${algorithm.name} proposed no tour.`);
    const { evaluations } = trace;
    console.log(
      options.json
        ? JSON.stringify({ instance: name, algorithm: algorithm.id, objective, seed, evaluations, ...best })
        : `seed ${seed}  value ${best.value.toFixed(3)}  evaluations ${evaluations}  tour ${best.tour.join(" ")}`,
    );
  }
}

async function solveWithPlanner(name: string, options: SolveOptions): Promise<void> {
  checkInformed(BEAM, options.informed ?? false);
  const { seconds } = checkParameters(BEAM.parameters, options.parameter ?? {});
  if (solveCommand.getOptionValueSource("budget") === "cli") {
    console.error("warning: beam has no budget. Its limit is time, as in --parameter seconds=10.");
  }
  // Ctrl-C sets the exit code.
  for (let run = 0; run < options.runs && !process.exitCode; run++)
    await (await import("./plan.ts")).plan(name, { ...options, seconds, seed: options.seed + run });
}

function collectParameter(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const match = /^([^=]+)=(.+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Write it like beta=1.5.");
  const value = Number(match[2]);
  return { ...earlier, [match[1]]: Number.isNaN(value) ? match[2] : value };
}

function algorithmsHelp(): string {
  const lines = [...ALGORITHMS, BEAM].flatMap((algorithm) => [
    `  ${algorithm.id.padEnd(9)}${algorithm.description}`,
    ...algorithm.parameters.map(
      (parameter) =>
        `             ${parameter.name} (default ${describeDefault(parameter)}): ${parameter.description}`,
    ),
  ]);
  return `\nAlgorithms and their parameters:\n${lines.join("\n")}\n\nExample:\n  arplab solve demo:30_42 --algorithm fat-rls --runs 5`;
}

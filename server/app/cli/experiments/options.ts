// The flags that `run` and `start` share.
import { Option, type Command } from "commander";
import { DEFAULT_BUDGET } from "../../../../shared/algorithms/runner.ts";
import { MAX_BUDGET, MAX_SEED } from "../../../../shared/limits.ts";
import { PAPER_REPETITIONS } from "../../../../shared/paper/tables.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { cleanTags } from "../../../../shared/tags.ts";
import type { ClientOptions } from "../client/open.ts";
import { commaLists, objectiveOption, wholeNumber } from "../options.ts";
import { addParameter, type Parameter } from "./parameters.ts";

export interface ExperimentOptions extends ClientOptions {
  readonly name: string;
  readonly instances: readonly string[];
  readonly runs: number;
  readonly budget: number;
  readonly seed: number;
  readonly informed?: boolean;
  readonly objective: Objective;
  readonly param?: readonly Parameter[];
  readonly against?: readonly string[];
  readonly tag?: readonly string[];
  readonly workers: number;
}

export function experimentOptions(command: Command, help: { name: string; informed: string }): Command {
  return command
    .requiredOption("--name <name>", help.name)
    .requiredOption(
      "--instances <names>",
      "such as 10_42,demo:30_42, lists that were added, or paper for the paper's ten",
      commaLists,
    )
    .option("--runs <count>", "runs on each instance", wholeNumber(1, MAX_SEED), PAPER_REPETITIONS)
    .option("--budget <count>", "evaluations in a run", wholeNumber(1, MAX_BUDGET), DEFAULT_BUDGET)
    .option("--seed <seed>", "the seed of the first run; the others count on", wholeNumber(0, MAX_SEED), 1)
    .option("--informed", help.informed)
    .addOption(objectiveOption())
    .option(
      "--param <name=values>",
      "such as temp=1,5,25: each value makes a variant; repeat it for every combination",
      addParameter,
    )
    .option("--tag <tags>", "words to find the experiment by; may be repeated", (text, earlier?: string[]) =>
      cleanTags(commaLists(text, earlier)),
    )
    .addOption(
      new Option(
        "--against <names>",
        "what to compare with: built-in algorithms, published, or experiments by id or name",
      ).argParser(commaLists),
    );
}

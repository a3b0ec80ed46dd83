import { GraphQLJSONObject } from "graphql-scalars";
import { ArgsType, InputType, Int } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { PAPER_REPETITIONS } from "../../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import type {
  ExperimentKind as KindName,
  Status as StatusName,
} from "../../platform/database/generated/client.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Status } from "../runs/types.ts";
import { ExperimentKind } from "./types.ts";

@InputType({ description: "An algorithm with its settings." })
export class AlgorithmInput {
  @Required(() => String, "An id from `algorithms`, such as `fat-rls`.")
  algorithm!: string;

  @Optional(() => Boolean, "Start from the greedy tour.", { defaultValue: false })
  informed?: boolean | null;

  @Optional(
    () => String,
    "Its name in tables. Made from the settings unless given. Swept values are added to it.",
  )
  label?: string | null;

  @Optional(
    () => GraphQLJSONObject,
    "Numbers by name, such as `{beta: 2}`. What is left out has its default. A list, as in `{beta: [1, 2, 4]}`, " +
      "makes a variant for each value, and several lists one for each combination.",
  )
  parameters?: object | null;
}

@InputType({ description: "Every algorithm is run on every instance." })
export class StartExperimentInput {
  @Required(() => String, "What to call it.")
  name!: string;

  @Required(() => [String], "Names of instances, such as `30_42`.")
  instances!: readonly string[];

  @Required(() => [AlgorithmInput], "One algorithm may come several times, with different settings.")
  algorithms!: readonly AlgorithmInput[];

  @Optional(() => Int, "Runs of each algorithm on each instance. A deterministic one runs once.", {
    defaultValue: PAPER_REPETITIONS,
  })
  repetitions?: number | null;

  @Optional(() => Int, "Evaluations in a run.", { defaultValue: DEFAULT_BUDGET })
  budget?: number | null;

  @Optional(() => Int, "Repetition k uses seed + k, counting from 0.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`.", { defaultValue: DEFAULT_OBJECTIVE })
  objective?: string | null;

  @Optional(() => String, "Free text.")
  notes?: string | null;
}

@InputType({ description: "What is left out stays as it is." })
export class UpdateExperimentInput {
  @Optional(() => String, "A new name.")
  name?: string | null;

  @Optional(() => String, "New notes.")
  notes?: string | null;
}

@InputType({ description: "What is left out stays as it is." })
export class UpdateVariantInput {
  @Optional(() => String, "A new name in tables.")
  label?: string | null;

  @Optional(() => Boolean, "Declares that your program gives the same run for every seed, on purpose.")
  deterministic?: boolean | null;

  @Optional(() => Boolean, "Declares that your program changed while the runs were being made.")
  mixed?: boolean | null;
}

@InputType({ description: "Experiments must meet every condition given." })
class ExperimentFilter {
  @Optional(() => String, "With this text in the name, in any letter case.")
  search?: string | null;

  @Optional(() => Status, "In this state.")
  status?: StatusName | null;

  @Optional(() => Boolean, "With or without runs that are queued or running.")
  active?: boolean | null;

  @Optional(() => ExperimentKind, "Of this kind.")
  kind?: KindName | null;

  @Optional(() => String, "Under this objective.")
  objective?: string | null;

  @Optional(() => String, "Of the member with this name.")
  owner?: string | null;
}

@ArgsType()
export class ExperimentsArgs extends PageArgs {
  @Optional(() => ExperimentFilter, "Which to list.")
  filter?: ExperimentFilter | null;

  @Optional(() => Boolean, "Reverses the order.", { defaultValue: false })
  oldestFirst?: boolean | null;
}

import { GraphQLJSONObject } from "graphql-scalars";
import { InputType, Int } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { PAPER_REPETITIONS } from "../../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { MAX_TAG_CHARACTERS, MAX_TAGS } from "../../../shared/tags.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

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

  @Optional(
    () => [String],
    `All its tags: at most ${MAX_TAGS}, of ${MAX_TAG_CHARACTERS} characters, with no comma.`,
  )
  tags?: readonly string[] | null;

  @Optional(() => [String], "Tags to add to those that it has.")
  addTags?: readonly string[] | null;

  @Optional(() => [String], "Tags to take off, in any letter case.")
  removeTags?: readonly string[] | null;

  @Optional(() => Boolean, "Puts it into the archive, or takes it out.")
  archived?: boolean | null;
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

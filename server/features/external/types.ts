import { GraphQLJSONObject } from "graphql-scalars";
import { Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { formatCount, MAX_STDERR_CHARACTERS } from "../../../shared/limits.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

export const DEFAULT_IDLE_SECONDS = 600;
export const MAX_IDLE_SECONDS = 7 * 86_400;
export const ATTEMPT =
  "What `queueExternalRuns` gave. If the run has been queued again since, the request is refused.";

@InputType({ description: "An experiment for the runs of your own program." })
export class ExternalExperimentInput {
  @Required(() => String, "What to call it.")
  name!: string;

  @Optional(() => Int, "Evaluations in a run.", { defaultValue: DEFAULT_BUDGET })
  budget?: number | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`.", { defaultValue: DEFAULT_OBJECTIVE })
  objective?: string | null;

  @Optional(() => String, "Free text.")
  notes?: string | null;

  @Optional(
    () => String,
    "Any text. With the same key, name, budget and objective, you get the experiment that you made before.",
  )
  key?: string | null;
}

@InputType()
export class ExternalRunSettings {
  @Required(() => ID, "The id that `createExternalExperiment` gave.")
  experiment!: string;

  @Required(() => String, "Your algorithm's name in tables.")
  algorithm!: string;

  @Optional(() => Boolean, "Whether it starts from the greedy tour, and so belongs in the informed tables.", {
    defaultValue: false,
  })
  informed?: boolean | null;

  @Optional(
    () => GraphQLJSONObject,
    "Numbers or texts by name. Each combination is a variant, and numbers make a sweep.",
  )
  parameters?: object | null;

  @Optional(
    () => Boolean,
    "Declares that every seed gives the same run, on purpose. What is left out stays as it is.",
  )
  deterministic?: boolean | null;

  @Optional(() => Int, "With no tour for this many seconds, at most a week, the run is cancelled.", {
    defaultValue: DEFAULT_IDLE_SECONDS,
  })
  idleSeconds?: number | null;
}

@InputType({ description: "One run of your own program." })
export class OpenExternalRunInput extends ExternalRunSettings {
  @Required(() => String, "The instance's name.")
  instance!: string;

  @Optional(() => Int, "Tells repetitions apart.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(() => Int, ATTEMPT)
  attempt?: number | null;
}

@InputType({ description: "The runs that your own program is going to do." })
export class QueueExternalRunsInput extends ExternalRunSettings {
  @Required(() => [String], "Names of instances.")
  instances!: readonly string[];

  @Required(() => Int, "Runs on each instance.")
  repetitions!: number;

  @Optional(() => Int, "Repetition k has seed + k, counting from 0.", { defaultValue: 1 })
  seed?: number | null;
}

@InputType({ description: "What is known of the program that made a run." })
export class RunLogInput {
  @Optional(
    () => String,
    `What it printed to stderr. The last ${formatCount(MAX_STDERR_CHARACTERS)} characters are kept.`,
  )
  stderr?: string | null;

  @Optional(() => String, "The git commit of its folder, in hexadecimal.")
  gitCommit?: string | null;

  @Optional(() => Boolean, "Whether that folder had changes that were not committed.")
  gitDirty?: boolean | null;
}

@ObjectType({ description: "The answer to `evaluateTours`." })
export class EvaluatedTours {
  @Required(() => [Float], "km/s, one for each tour.")
  values!: number[];

  @Required(() => Int, "The evaluations left. At 0 the run is complete.")
  remaining!: number;
}

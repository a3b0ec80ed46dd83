import { Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

export const DEFAULT_IDLE_SECONDS = 600;
export const MAX_IDLE_SECONDS = 7 * 86_400;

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
}

@InputType({ description: "One run of your own program." })
export class OpenExternalRunInput {
  @Required(() => ID, "The id that `createExternalExperiment` gave.")
  experiment!: string;

  @Required(() => String, "The instance's name.")
  instance!: string;

  @Required(() => String, "Your algorithm's name in tables.")
  algorithm!: string;

  @Optional(() => Int, "Tells repetitions apart.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(() => Boolean, "Whether it starts from the greedy tour, and so belongs in the informed tables.", {
    defaultValue: false,
  })
  informed?: boolean | null;

  @Optional(() => Int, "With no tour for this many seconds, at most a week, the run is cancelled.", {
    defaultValue: DEFAULT_IDLE_SECONDS,
  })
  idleSeconds?: number | null;
}

@ObjectType({ description: "The answer to `evaluateTours`." })
export class EvaluatedTours {
  @Required(() => [Float], "km/s, one for each tour.")
  values!: number[];

  @Required(() => Int, "The evaluations left. At 0 the run is complete.")
  remaining!: number;
}

import { InputType, Int, ObjectType } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

@ObjectType({ description: "Something that an experiment is compared against." })
export class Baseline {
  @Required(() => String, "An algorithm's id, `published`, or an experiment's id.")
  name!: string;

  @Required(() => String, "That name for people.")
  label!: string;

  @Required(() => Boolean, "Nobody named it: `arplab run` compares with FAT-RLS unless told otherwise.")
  byDefault!: boolean;

  @Required(() => Boolean, "Some of its runs were deleted, or did not come with an imported experiment.")
  missing!: boolean;

  @Required(() => Int, "Its runs on the experiment's instances, in any state.")
  runs!: number;

  @Required(() => Int, "Those that are queued or running.")
  runsLeft!: number;
}

@InputType({ description: "What to compare an experiment against." })
export class BaselinesInput {
  @Required(() => [String], "Ids of built-in algorithms, `published`, and ids or names of experiments.")
  against!: readonly string[];

  @Optional(
    () => Int,
    "A built-in algorithm runs with the experiment's seeds, and with this many from `seed` on.",
  )
  repetitions?: number | null;

  @Optional(() => Int, "The first of those.", { defaultValue: 1 })
  seed?: number | null;
}

@InputType({ description: "An experiment that is yet to be made, and what it is to be compared against." })
export class BaselinesCheckInput extends BaselinesInput {
  @Required(() => [String], "Names of instances.")
  instances!: readonly string[];

  @Optional(() => Int, "Evaluations in a run.", { defaultValue: DEFAULT_BUDGET })
  budget?: number | null;

  @Optional(() => Boolean, "Whether it starts from the greedy tour.", { defaultValue: false })
  informed?: boolean | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`.", { defaultValue: DEFAULT_OBJECTIVE })
  objective?: string | null;
}

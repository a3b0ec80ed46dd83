import { Float, InputType, Int } from "type-graphql";
import { MAX_EXACT_SIZE } from "../../../shared/planner/settings.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

const PlanMode = describedEnum("PlanMode", "What the planner is to find.", {
  BEAM: "A good tour under the benchmark objective.",
  FREE_TIMING: "A good tour with all its times chosen together, under the objective `free-timing`.",
  EXACT: `The proved optimum of the benchmark objective, for at most ${MAX_EXACT_SIZE} asteroids.`,
});

@InputType({ description: "A task for the planner." })
export class PlanTourInput {
  @Required(() => String, "The instance's name.")
  instance!: string;

  @Optional(() => PlanMode, "What to find.", { defaultValue: "BEAM" })
  mode?: keyof typeof PlanMode | null;

  @Optional(() => Float, "The time limit, seconds: 10 unless given, or an hour for a proof.")
  seconds?: number | null;

  @Optional(() => Int, "The seed of its local search.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`. Free timing ignores it.", {
    defaultValue: DEFAULT_OBJECTIVE,
  })
  objective?: string | null;

  @Optional(
    () => Int,
    "The `work` of an earlier run with the same settings: repeats that run, and ignores the clock.",
  )
  work?: number | null;
}

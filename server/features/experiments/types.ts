import { GraphQLJSONObject } from "graphql-scalars";
import { Float, GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type {
  ExperimentKind as KindName,
  Method as MethodName,
} from "../../platform/database/generated/client.ts";
import { connectionType } from "../../platform/graphql/connection.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

export const ExperimentKind = describedEnum<KindName>("ExperimentKind", "How an experiment came about.", {
  SEARCH: "Instances × algorithms × repetitions, from `startExperiment`.",
  PLAN: "One run of the planner, from `planTour` or `retimeRun`.",
  EXTERNAL: "Runs that another program drives through `evaluateTours`.",
  IMPORT: "Runs that were read from files.",
});

const Method = describedEnum<MethodName>("Method", "How a variant's runs find their tours.", {
  SEARCH: "A built-in algorithm that proposes tours and hears their values.",
  BEAM: "The planner, on the benchmark objective.",
  FREE_TIMING: "The planner, choosing the order and all times together.",
  EXACT: "The planner, proving the optimum of the benchmark objective.",
  RETIME: "The planner, choosing all times of a given order.",
  DESIGN: "The planner, choosing the targets of a mission, their order and all times.",
  EXTERNAL: "Another program, whose tours this server evaluates.",
  IMPORTED: "Another program, with an objective of its own.",
});

@ObjectType({ description: "An algorithm with its settings, within an experiment." })
export class Variant {
  @Required(() => ID, "Unique among variants.")
  id!: number;

  @Required(() => Method, "How its runs find their tours.")
  method!: MethodName;

  @Required(() => String, "An id from `algorithms`, or what an external or imported run calls itself.")
  algorithm!: string;

  @Required(() => String, "Its name in tables; unique within the experiment.")
  label!: string;

  @Required(() => Boolean, "Whether it starts from the greedy tour.")
  informed!: boolean;

  @Required(() => Boolean, "Whether its seed makes no difference, so that one run on an instance is enough.")
  deterministic!: boolean;

  @Required(
    () => Boolean,
    "Whether its program changed while the runs were being made. It is then never named the leader.",
  )
  mixed!: boolean;

  @Required(() => GraphQLJSONObject, "The parameters that were given. The others had their defaults.")
  parameters!: object;

  @Optional(() => Int, "Evaluations in a run. Null for the planner, which looks inside the objective.")
  budget!: number | null;

  @Optional(() => String, "Where its runs came from, if they were imported.")
  source!: string | null;
}

@ObjectType({ description: "Runs by state." })
export class RunCounts {
  @Required(() => Int, "All of them.")
  total!: number;

  @Required(() => Int, "Waiting.")
  queued!: number;

  @Required(() => Int, "Under way.")
  running!: number;

  @Required(() => Int, "Done.")
  completed!: number;

  @Required(() => Int, "Given up.")
  failed!: number;

  @Required(() => Int, "Stopped.")
  cancelled!: number;
}

@ObjectType({ description: "The runs of one variant on one instance, by state." })
export class RunGroup extends RunCounts {
  @Required(() => String, "The instance's name.")
  instanceName!: string;

  @Required(() => ID, "The variant's id.")
  variantId!: number;

  @Required(() => Float, "The share done, from 0 to 1.")
  progress!: number;

  @Optional(() => Float, "The lowest value so far, km/s.")
  bestValue!: number | null;
}

@ObjectType({ description: "Runs that belong together, all under one objective." })
export class Experiment {
  @Required(() => ID, "Unique among experiments.")
  id!: number;

  @Required(() => ExperimentKind, "How it came about.")
  kind!: KindName;

  @Required(() => String, "What it is called.")
  name!: string;

  @Required(() => String, "Free text.")
  notes!: string;

  @Required(() => [String], "The names of `instances`.")
  instanceNames!: string[];

  @Required(() => [String], "Words to find it by.")
  tags!: string[];

  @Required(() => Boolean, "The dashboard's lists and the standings pass it over. Nothing is deleted.")
  archived!: boolean;

  @Required(() => String, "`arp-2022`, `arp-2024` or `free-timing`.")
  objective!: string;

  @Optional(() => Int, "Evaluations in a run, if it sets one number for all.")
  budget!: number | null;

  @Optional(() => Int, "Runs of each variant on each instance. Null for external and imported runs.")
  repetitions!: number | null;

  @Optional(() => Int, "The seed of the first repetition. Null for external and imported runs.")
  seed!: number | null;

  @Required(() => GraphQLISODateTime, "When it was made.")
  createdAt!: Date;
}

export const ExperimentConnection = connectionType("Experiment", () => Experiment);

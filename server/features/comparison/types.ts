import { ArgsType, ID, Int, ObjectType } from "type-graphql";
import type { Setting as SettingName } from "../../../shared/paper/tables.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Variant } from "../experiments/types.ts";
import { Setting } from "./input-types.ts";

@ObjectType({
  description:
    "A column of a comparison. Built-in variants with equal settings are pooled, and a seed counts once.",
})
export class Series {
  @Required(() => ID, "The id of its first variant.")
  id!: string;

  @Required(() => String, "Unique within the comparison.")
  label!: string;

  @Required(() => String, "The algorithm's id.")
  algorithm!: string;

  @Required(() => Boolean, "Whether it starts from the greedy tour.")
  informed!: boolean;

  @Required(() => Setting, "Which of the paper's tables it would be in.")
  setting!: SettingName;

  @Required(() => Boolean, "Its one run stands for as many equal runs as the other side of a test has.")
  deterministic!: boolean;

  @Optional(() => String, "Where its runs came from, if they were imported.")
  source!: string | null;

  @Required(() => Int, "Evaluations in a run. Beyond them it keeps its last value.")
  budget!: number;

  @Required(() => [Variant], "What it pools.")
  variants!: readonly unknown[];
}

@ObjectType({ description: "Statistics over the completed runs of some experiments." })
export class Comparison {
  @Required(() => String, "The objective of all its runs.")
  objective!: string;

  @Required(() => Int, "The evaluation count that it looks at.")
  evaluations!: number;

  @Required(() => Int, "The largest budget of its series.")
  maxEvaluations!: number;

  @Required(() => [Series], "Its columns.")
  series!: Series[];

  @Required(() => [Series], "The columns before `series` and `setting` narrowed them.")
  availableSeries!: Series[];

  @Required(() => [String], "The instances before `instances` narrowed them.")
  availableInstances!: string[];

  @Required(() => [Variant], "The planner's variants, left out because they count no evaluations.")
  excluded!: Variant[];
}

@ArgsType()
export class CurveArgs {
  @Optional(() => String, "Only this instance.")
  instance?: string | null;

  @Optional(() => Int, "At most this many evaluation counts, from 2 to 400.", { defaultValue: 60 })
  points?: number | null;
}

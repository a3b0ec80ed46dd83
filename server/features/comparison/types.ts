import { GraphQLJSONObject } from "graphql-scalars";
import { ArgsType, ID, Int, ObjectType } from "type-graphql";
import type { Setting as SettingName } from "../../../shared/paper/tables.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Variant } from "../experiments/types.ts";
import { Setting } from "./input-types.ts";

@ObjectType({
  description:
    "A column of a comparison. Runs made here with equal revisions and settings are pooled, and a seed counts once.",
})
export class Series {
  @Required(() => ID, "The id of its first variant, with a suffix if that has runs in several series.")
  id!: string;

  @Required(() => String, "Unique within the comparison.")
  label!: string;

  @Required(() => String, "The algorithm's id.")
  algorithm!: string;

  @Required(() => Boolean, "Whether it starts from the greedy tour.")
  informed!: boolean;

  @Required(() => Setting, "Which of the paper's tables it would be in.")
  setting!: SettingName;

  @Required(
    () => Boolean,
    "It is said to be deterministic and its runs agree, so they count as one value and get the sign test.",
  )
  deterministic!: boolean;

  @Optional(() => String, "Where its runs came from, if they were imported.")
  source!: string | null;

  @Required(() => Int, "Evaluations in a run. Beyond them it keeps its last value.")
  budget!: number;

  @Optional(() => Int, "Of its built-in algorithm.")
  revision!: number | null;

  @Optional(() => Int, "Of the objective that gave its values. Null if another program computed them.")
  objectiveRevision!: number | null;

  @Required(() => GraphQLJSONObject, "Those that differ from this version's defaults.")
  parameters!: object;

  @Required(() => [Variant], "What it pools.")
  variants!: readonly unknown[];
}

@ObjectType({ description: "Statistics over the completed runs of some experiments." })
export class Comparison {
  @Required(() => String, "The objective of all its runs.")
  objective!: string;

  @Optional(() => Setting, "The setting that it was narrowed to.")
  setting!: SettingName | null;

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

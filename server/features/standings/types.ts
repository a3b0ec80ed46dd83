import { InputType, Int, ObjectType } from "type-graphql";
import type { Setting as SettingName } from "../../../shared/paper/tables.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Setting } from "../comparison/input-types.ts";

@InputType({
  description:
    "The terms of a contest. What is left out is taken from the first of `standingsTerms` that fits.",
})
export class StandingsInput {
  @Optional(() => [String], "Names of instances.")
  instances?: readonly string[] | null;

  @Optional(() => Int, "Evaluations in a run.")
  budget?: number | null;

  @Optional(() => Setting, "How runs start.")
  setting?: SettingName | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`.")
  objective?: string | null;
}

@ObjectType({ description: "Terms on which the team has run something." })
export class StandingsTerms {
  @Required(() => [String], "Names of instances.")
  instances!: readonly string[];

  @Required(() => Int, "Evaluations in a run.")
  budget!: number;

  @Required(() => Setting, "How runs start.")
  setting!: SettingName;

  @Required(() => String, "`arp-2022` or `arp-2024`.")
  objective!: string;
}

@ObjectType({
  description: "The entries that standings leave out. An entry is an algorithm with its settings.",
})
export class LeftOut {
  @Required(() => Int, "Those in archived experiments.")
  archived!: number;

  @Required(
    () => Int,
    "Those that lack an instance, or have runs that are unfinished, failed, cancelled or of two programs.",
  )
  incomplete!: number;

  @Required(() => Int, "Those with the highest means, where there are too many to rank.")
  beyondLimit!: number;
}

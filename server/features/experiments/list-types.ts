import { ArgsType, Float, InputType, Int, ObjectType } from "type-graphql";
import type {
  ExperimentKind as KindName,
  Status as StatusName,
} from "../../platform/database/generated/client.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import { Status } from "../runs/types.ts";
import { ExperimentKind, Variant } from "./types.ts";

const ExperimentOrder = describedEnum("ExperimentOrder", "What experiments are sorted by.", {
  ID: "The order in which they were stored.",
  NAME: "Their names, in any letter case.",
  OWNER: "Their owners' names.",
  BUDGET: "The evaluations in a run.",
});

export type ExperimentOrderName = keyof typeof ExperimentOrder;

@InputType({ description: "Experiments must meet every condition given." })
export class ExperimentFilter {
  @Optional(
    () => String,
    "Each of these words, in any letter case, is in the name, the notes with their command, a tag, or an algorithm's label. `temp=5` finds that value of a parameter, and `#12` that id.",
  )
  search?: string | null;

  @Optional(() => String, "With this text in the name, in any letter case.")
  name?: string | null;

  @Optional(() => String, "With this tag, in any letter case.")
  tag?: string | null;

  @Optional(() => Boolean, "In the archive, or not. Both unless given.")
  archived?: boolean | null;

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

  @Optional(() => Boolean, "Reverses the order, if no `orderBy` is given.", { defaultValue: false })
  oldestFirst?: boolean | null;

  @Optional(() => ExperimentOrder, "Ascending, with the newest first among equals.")
  orderBy?: ExperimentOrderName | null;

  @Optional(() => Boolean, "Reverses `orderBy`.", { defaultValue: false })
  descending?: boolean | null;
}

@ObjectType({ description: "A tag that is in use." })
export class Tag {
  @Required(() => String, "In one of the letter cases that it was given in.")
  name!: string;

  @Required(() => Int, "How many experiments have it.")
  experiments!: number;
}

@ObjectType({ description: "An experiment's outcome at a glance. It tests nothing: `comparison` does." })
export class ExperimentResult {
  @Optional(
    () => Float,
    "km/s. The lowest mean of any variant, over its runs and then over the instances, or the best planned tour. Null where that would mislead.",
  )
  value!: number | null;

  @Optional(() => Variant, "Whose value that is.")
  variant!: object | null;

  @Required(() => String, "What the value is, or why there is none, in a few words.")
  text!: string;
}

import { ArgsType, ID, InputType } from "type-graphql";
import type { Status as StatusName } from "../../platform/database/generated/client.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import { describedEnum, Optional } from "../../platform/graphql/decorators.ts";
import { Status } from "./types.ts";

const RunSort = describedEnum(
  "RunSort",
  "What runs are ordered by. Ties go by id, and runs with no value come last.",
  {
    ID: "The order of creation.",
    INSTANCE: "The instance's name.",
    SEED: "The seed.",
    EVALUATIONS: "The evaluations made.",
    BEST_VALUE: "The best value.",
    SECONDS: "The time taken.",
    FINISHED_AT: "The time of ending.",
  },
);

export type RunSortName = keyof typeof RunSort;

@InputType({
  description:
    "Runs must meet every condition given. Names are taken in any letter case, and one that names nothing is refused.",
})
export class RunFilter {
  @Optional(() => ID, "Of this experiment.")
  experiment?: string | null;

  @Optional(() => ID, "Of this variant.")
  variant?: string | null;

  @Optional(() => String, "On the instance of this name.")
  instance?: string | null;

  @Optional(() => String, "Of the algorithm with this id.")
  algorithm?: string | null;

  @Optional(() => String, "Under this objective.")
  objective?: string | null;

  @Optional(() => Status, "In this state.")
  status?: StatusName | null;

  @Optional(() => Boolean, "Imported, or not.")
  imported?: boolean | null;
}

@ArgsType()
export class RunsArgs extends PageArgs {
  @Optional(() => RunFilter, "Which to list.")
  filter?: RunFilter | null;

  @Optional(() => RunSort, "The order.", { defaultValue: "ID" })
  orderBy?: RunSortName | null;

  @Optional(() => Boolean, "Highest first.", { defaultValue: false })
  descending?: boolean | null;
}

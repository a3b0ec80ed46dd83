import { InputType, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../../../platform/graphql/decorators.ts";
import { FileInput } from "../../../platform/graphql/file-input.ts";
import { ColumnChoice, COLUMNS_HELP, Reading, SHEETS_HELP } from "../../../platform/graphql/reading-types.ts";

@InputType({
  description:
    "A table with a row for each evaluation or for each run, a published run file, or an experiment's JSON export.",
})
export class ImportRunsInput {
  @Required(() => FileInput, "Its format is detected from its content.")
  file!: FileInput;

  @Optional(
    () => String,
    "Who or what made the runs. Files of one source gather in one experiment. A published file is recognised.",
  )
  source?: string | null;

  @Optional(() => String, "The objective of the values, if the file does not say: `arp-2022` unless given.")
  objective?: string | null;

  @Optional(() => String, "For a file with no such column.")
  instance?: string | null;

  @Optional(() => String, "For a file with no such column.")
  algorithm?: string | null;

  @Optional(() => Boolean, "For a file with no such column.")
  informed?: boolean | null;

  @Optional(() => Int, "For a file with no such column.")
  seed?: number | null;

  @Optional(
    () => Int,
    "The evaluations that a run was allowed, for a file with no such column. Final results need it.",
  )
  budget?: number | null;

  @Optional(() => [String], SHEETS_HELP)
  sheets?: string[] | null;

  @Optional(() => [ColumnChoice], COLUMNS_HELP)
  columns?: ColumnChoice[] | null;
}

@ObjectType({ description: "What an import did." })
export class ImportReport {
  @Required(() => Int, "The runs stored.")
  addedRuns!: number;

  @Required(() => Int, "The runs that were here already.")
  knownRuns!: number;

  @Required(
    () => Int,
    "Added runs whose best value our objective does not give. They compare like any other, but have no legs and no place on a leaderboard.",
  )
  unconfirmedRuns!: number;

  @Required(() => [String], "What was assumed, left out or renamed.")
  warnings!: string[];

  @Optional(() => Reading, "What was understood of a table. Its warnings are among those above.")
  reading?: Reading;
}

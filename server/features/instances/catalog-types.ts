import { ArgsType, GraphQLISODateTime, ID, InputType, Int, ObjectType } from "type-graphql";
import { connectionType } from "../../platform/graphql/connection.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { FileInput } from "../../platform/graphql/file-input.ts";
import { ColumnChoice, COLUMNS_HELP, Reading, SHEETS_HELP } from "../../platform/graphql/reading-types.ts";
import { Asteroid, MissionInput } from "./types.ts";

@ArgsType()
export class ElementFileArgs {
  @Required(() => FileInput, "Its format is detected from its content.")
  file!: FileInput;

  @Required(() => Boolean, "List the rows that cannot be read, and go on.", { defaultValue: false })
  skipBadRows!: boolean;

  @Optional(() => [String], SHEETS_HELP)
  sheets?: string[] | null;

  @Optional(() => [ColumnChoice], COLUMNS_HELP)
  columns?: ColumnChoice[] | null;
}

@ObjectType({ description: "A row of a file that could not be read." })
class SkippedRow {
  @Required(() => Int, "Its line in the file.")
  line!: number;

  @Required(() => String, "What is wrong with it.")
  message!: string;
}

@ObjectType({
  description: "The asteroids of a file. With no name it is an upload, kept for a day to choose from.",
})
export class Catalog {
  @Required(() => ID, "Unique among uploads and catalogues.")
  id!: number;

  @Optional(() => String, "`NAME:30_42` draws 30 of its asteroids with seed 42.")
  name!: string | null;

  @Optional(() => String, "The built-in catalogue that it is a copy of. Designs store one, for the workers.")
  builtIn!: string | null;

  @Required(
    () => String,
    "What the file was, such as `csv`, `sbdb`, `mpcorb`, `horizons`, `oef` or `gtoc11`.",
  )
  format!: string;

  @Required(() => Int, "The asteroids read.")
  size!: number;

  @Required(() => Int, "The rows left out because `skipBadRows` was set.")
  skippedCount!: number;

  @Required(() => [SkippedRow], "The first hundred of those.")
  skipped!: unknown;

  @Optional(() => Reading, "What was understood of its file. Null if an arplab before 0.3 read it.")
  reading!: unknown;

  @Required(() => GraphQLISODateTime, "When it was read.")
  createdAt!: Date;
}

@ObjectType({ description: "An asteroid in a catalogue." })
export class CatalogRow {
  @Required(() => Int, "Its place among the rows that were read, from 1.")
  row!: number;

  @Required(() => Int, "Its row in the file, from 1. This counts skipped rows too, as the command line does.")
  fileRow!: number;

  @Required(() => Asteroid, "Its name and elements.")
  asteroid!: Asteroid;
}

export const CatalogRowConnection = connectionType("CatalogRow", () => CatalogRow);

@InputType({ description: "A list of asteroids with its mission. Give `asteroids` or `upload`." })
export class CreateInstanceInput {
  @Required(() => String, "Any name but one of the form SIZE_SEED, such as `30_42`.")
  name!: string;

  @Optional(() => [Asteroid], "The asteroids themselves.")
  asteroids?: Asteroid[] | null;

  @Optional(() => ID, "The id of an upload or a catalogue to take them from.")
  upload?: string | null;

  @Optional(() => [Int], "Which rows of it, counted from 1. All unless given.")
  rows?: number[] | null;

  @Optional(() => Boolean, "Count `rows` as `fileRow` does, and not as `row`.")
  fileRows?: boolean | null;

  @Optional(() => MissionInput, "It is part of the instance's identity.")
  mission?: MissionInput | null;
}

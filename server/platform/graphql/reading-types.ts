import { Float, InputType, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "./decorators.ts";

export const SHEETS_HELP = "The sheets of a workbook to read. Unless given, every visible one with a table.";
export const COLUMNS_HELP = "What columns mean, where their titles do not say or mislead.";

@InputType({ description: "What a column of a file means." })
export class ColumnChoice {
  @Required(() => String, "As the file has it, or `#3` for the third column.")
  title!: string;

  @Required(
    () => String,
    "Such as `name`, `epoch` or `node`; for runs `run`, `evaluation` or `value`; or `ignore`.",
  )
  meaning!: string;
}

@ObjectType({ description: "A sheet of a workbook." })
class FileSheet {
  @Required(() => String, "As on its tab.")
  name!: string;

  @Required(() => Boolean, "Whether the workbook hides it.")
  hidden!: boolean;

  @Required(() => Boolean, "Whether its rows are read.")
  read!: boolean;
}

@ObjectType({ description: "A column of a file." })
class FileColumn {
  @Required(() => String, "As the file has it, or its place, such as `#3`, if it has no title of its own.")
  title!: string;

  @Optional(() => String, "What it is read as. Null if it is ignored.")
  meaning!: string | null;
}

@ObjectType({ description: "The asteroids of a file." })
class FileAsteroids {
  @Required(() => Int, "How many can be read.")
  count!: number;

  @Required(() => Float, "The earliest epoch, as an MJD.")
  firstEpochMjd!: number;

  @Required(() => Float, "The latest epoch, as an MJD.")
  lastEpochMjd!: number;
}

@ObjectType({ description: "The runs of a file." })
class FileRuns {
  @Required(() => Int, "How many there are.")
  count!: number;

  @Required(() => Float, "Of all runs together. A final result counts with its budget.")
  evaluations!: number;

  @Required(() => Int, "The runs of which the file gives only the final result.")
  finalResults!: number;
}

@ObjectType({ description: "What was understood of a file." })
export class Reading {
  @Required(() => [FileSheet], "Empty unless the file is a workbook.")
  sheets!: FileSheet[];

  @Required(() => [FileColumn], "In the order of the file.")
  columns!: FileColumn[];

  @Optional(() => FileAsteroids, "For a file of orbital elements that was read to its end.")
  asteroids?: FileAsteroids | null;

  @Optional(() => FileRuns, "For a file of runs that was read to its end.")
  runs?: FileRuns | null;

  @Required(() => [String], "What was assumed or left out, and where the file contradicts itself.")
  warnings!: string[];

  @Optional(
    () => String,
    "In a preview: why the file would be refused. The other fields tell what was understood up to there.",
  )
  refusal?: string | null;
}

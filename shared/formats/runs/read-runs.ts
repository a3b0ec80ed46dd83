import { ArpError } from "../../errors.ts";
import { checkInteger, formatCount, MAX_LEGS_PER_RUN, MAX_SEED } from "../../limits.ts";
import { LineSplitter, withHead, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { findHeader, TableReader, type TableRow } from "../text/table.ts";
import { countRunColumns, type RunDefaults } from "./columns.ts";
import type { ImportedRun } from "./imported-run.ts";
import { refuseAsteroids } from "./not-runs.ts";
import { RunRowReader } from "./row.ts";
import { RunBuilder } from "./run-builder.ts";

/** A file of runs is held in memory. The published files together have 1,510 runs, 600,000 rows and 12 million legs. */
export const MAX_IMPORTED_RUNS = 10_000;
const MAX_IMPORTED_ROWS = 2_000_000;
/** Rows times the length of a tour. */
const MAX_IMPORTED_LEGS = MAX_LEGS_PER_RUN;

/** The runs of a table with a row for each evaluation, in the order in which they first appear. */
export async function readRuns(
  chunks: AsyncIterable<string>,
  defaults: RunDefaults = {},
): Promise<ImportedRun[]> {
  if (defaults.seed != null) checkInteger("seed", defaults.seed, 0, MAX_SEED);
  const splitter = new LineSplitter();
  let collector: RunCollector | undefined;
  for await (const chunk of withHead(chunks)) {
    collector ??= openCollector(chunk, defaults);
    collector.push(splitter.push(chunk));
  }
  const runs = collector?.end() ?? [];
  if (runs.length === 0) throw invalidFile("The file lists no evaluation. Add a row for each.");
  return runs;
}

function openCollector(head: string, defaults: RunDefaults): RunCollector {
  try {
    return new RunCollector(new LineSplitter().push(head), defaults);
  } catch (error) {
    refuseAsteroids(head);
    throw error;
  }
}

class RunCollector {
  private readonly table: TableReader;
  private readonly reader: RunRowReader;
  private readonly builders = new Map<string, RunBuilder>();
  private last: { row: TableRow; builder: RunBuilder } | null = null;
  private rows = 0;
  private legs = 0;

  constructor(head: readonly Line[], defaults: RunDefaults) {
    const header = findHeader(head, countRunColumns);
    if (!header) {
      throw invalidFile(
        "The file is empty or has no header for runs. Give a row for each evaluation, " +
          "under a header such as instance,algorithm,seed,evaluation,value,tour.",
      );
    }
    this.table = new TableReader(header);
    this.reader = new RunRowReader(header, defaults);
  }

  push(lines: readonly Line[]): void {
    for (const row of this.table.push(lines)) {
      const builder = this.builderOf(row);
      const evaluation = this.reader.evaluation(row, builder.identity);
      checkLimit(row, ++this.rows, MAX_IMPORTED_ROWS, "evaluations");
      checkLimit(row, (this.legs += evaluation.tour.length), MAX_IMPORTED_LEGS, "legs in all its tours");
      builder.add(evaluation);
    }
  }

  end(): ImportedRun[] {
    this.table.end();
    return [...this.builders.values()].map((builder) => builder.build());
  }

  private builderOf(row: TableRow): RunBuilder {
    if (this.last && this.reader.hasSameIdentity(row, this.last.row)) return this.last.builder;
    const identity = this.reader.identity(row);
    const key = JSON.stringify(identity);
    const builder = this.builders.get(key) ?? new RunBuilder(identity, this.reader.details(row));
    checkLimit(row, this.builders.set(key, builder).size, MAX_IMPORTED_RUNS, "runs");
    this.last = { row, builder };
    return builder;
  }
}

function checkLimit(row: TableRow, count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `Line ${row.line}: The file has more than ${formatCount(limit)} ${what}. Import it in parts.`,
  );
}

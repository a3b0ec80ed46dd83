import { ArpError, quote } from "../../errors.ts";
import { checkInteger, formatCount, MAX_BUDGET, MAX_LEGS_PER_RUN, MAX_SEED } from "../../limits.ts";
import { ReadingLog } from "../reading.ts";
import { readTables, type FileText } from "../sheets.ts";
import { findAnyHeader, findHeader } from "../text/header.ts";
import { isFiller, LineSplitter, withHead, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { summaryRow } from "../text/summary-row.ts";
import { TableReader, type TableRow } from "../text/table.ts";
import { RunColumns, type RunDefaults } from "./columns.ts";
import { configurationOf, describeRun, evaluationsOf, type ImportedRun } from "./imported-run.ts";
import { refuseAsteroids, refuseOtherLogs } from "./not-runs.ts";
import { RunRowReader } from "./row.ts";
import { RunBuilder } from "./run-builder.ts";
import { giveEachRunASeed } from "./seeds.ts";
import { settleRuns, type Evidence } from "./settle-runs.ts";
import { countRunColumns, RUN_MEANINGS } from "./titles.ts";
import { severalBudgets, UnknownColumns } from "./unknown-columns.ts";

/** A file of runs is held in memory. The published files together have 1,510 runs, 600,000 rows and 12 million legs. */
export const MAX_IMPORTED_RUNS = 10_000;
const MAX_IMPORTED_ROWS = 2_000_000;
/** Rows times the length of a tour. */
const MAX_IMPORTED_LEGS = MAX_LEGS_PER_RUN;

/** Of the whole file, which may have several sheets. */
type Totals = Record<"runs" | "rows" | "legs", number>;

/** The runs of a table with a row for each evaluation, or for each run, in the order in which they first appear. */
export async function readRuns(
  file: FileText,
  defaults: RunDefaults = {},
  log = new ReadingLog(),
): Promise<ImportedRun[]> {
  if (defaults.seed != null) checkInteger("seed", defaults.seed, 0, MAX_SEED);
  if (defaults.budget != null) checkInteger("budget", defaults.budget, 1, MAX_BUDGET);
  log.checkMeanings(RUN_MEANINGS);
  const totals = { runs: 0, rows: 0, legs: 0 };
  const runs: ImportedRun[] = [];
  const sheetOf = new Map<string, string | null>();
  await readTables(file, log, {
    fit(head) {
      const columns = columnsOf(new LineSplitter().push(head), defaults, new ReadingLog(log.choices));
      const count = Number(columns?.has("value") ?? 0) + Number(columns?.has("tour") ?? 0);
      return (["none", "partly", "whole"] as const)[count];
    },
    async read(chunks, sheet) {
      const splitter = new LineSplitter();
      let collector: RunCollector | undefined;
      for await (const chunk of withHead(chunks)) {
        collector ??= openCollector(chunk, defaults, log, totals);
        collector.push(splitter.push(chunk));
      }
      for (const run of collector?.end() ?? []) {
        const key = JSON.stringify([configurationOf(run), run.instance, run.objective, run.seed]);
        if (sheetOf.has(key)) {
          throw invalidFile(
            `The run of ${describeRun(run)} is on the sheet ${quote(sheetOf.get(key) ?? "")} too. ` +
              "Import one sheet at a time (--sheet), each with its own algorithm or seed if the runs differ.",
          );
        }
        sheetOf.set(key, sheet);
        runs.push(log.place ? { ...run, place: log.place } : run);
      }
    },
  });
  if (runs.length === 0) throw invalidFile("The file lists no evaluation. Add a row for each.");
  warnOfSpellings(runs, log);
  log.reading.runs = {
    count: runs.length,
    evaluations: runs.reduce((sum, run) => sum + evaluationsOf(run), 0),
    finalResults: runs.filter(({ finalAt }) => finalAt !== null).length,
  };
  return runs;
}

/** A name that was typed in two ways splits a run or a series. */
function warnOfSpellings(runs: readonly ImportedRun[], log: ReadingLog): void {
  for (const field of ["algorithm", "label"] as const) {
    const spellings = new Map<string, string>();
    for (const name of new Set(runs.flatMap((run) => run[field] ?? []))) {
      const key = name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s_-]|\.$/g, "");
      const other = spellings.get(key);
      if (other)
        log.warn(
          `${quote(other)} and ${quote(name)} are kept apart. If they are one ${field}, spell them alike.`,
        );
      else spellings.set(key, name);
    }
  }
}

function columnsOf(head: readonly Line[], defaults: RunDefaults, log: ReadingLog): RunColumns | null {
  const header =
    findHeader(head, (titles) => countRunColumns(titles) + log.countNamed(titles)) ?? findAnyHeader(head);
  if (!header) return null;
  // A row of totals is refused when its turn comes.
  const rows = new TableReader(header).push(head);
  return new RunColumns(
    header,
    rows.filter(({ cells }) => !summaryRow(cells, 0, true)),
    defaults,
    log,
  );
}

function openCollector(head: string, defaults: RunDefaults, log: ReadingLog, totals: Totals): RunCollector {
  refuseOtherLogs(head);
  try {
    const lines = new LineSplitter().push(head);
    if (lines.every(({ text }) => isFiller(text)))
      throw invalidFile("The file is empty. Save or download it again.");
    const columns = columnsOf(lines, defaults, log);
    if (!columns) {
      throw invalidFile(
        "The file has no header for runs. Give a row for each evaluation, " +
          "under a header such as instance,algorithm,seed,evaluation,value,tour.",
      );
    }
    columns.check(defaults);
    return new RunCollector({ columns, log, unknown: new UnknownColumns(columns, log) }, defaults, totals);
  } catch (error) {
    refuseAsteroids(head);
    throw error;
  }
}

class RunCollector {
  private readonly table: TableReader;
  private readonly reader: RunRowReader;
  private readonly evidence: Evidence;
  private readonly totals: Totals;
  private readonly builders = new Map<string, RunBuilder>();
  private last: { row: TableRow; builder: RunBuilder } | null = null;

  constructor(evidence: Evidence, defaults: RunDefaults, totals: Totals) {
    this.table = new TableReader(evidence.columns.header);
    this.reader = new RunRowReader(evidence.columns, defaults);
    this.evidence = evidence;
    this.totals = totals;
  }

  push(lines: readonly Line[]): void {
    for (const row of this.table.push(lines)) {
      try {
        this.add(row);
      } catch (error) {
        throw summaryRow(row.cells, row.line, true) ?? error;
      }
    }
  }

  end(): ImportedRun[] {
    this.table.end();
    const { columns, log } = this.evidence;
    const builders = [...this.builders.values()];
    giveEachRunASeed(builders, columns, log);
    const valued = builders.filter(({ lines }) => lines.length > 0);
    const runs = settleRuns(valued, this.evidence);
    const blank = runs.length > 0 ? builders.filter(({ lines }) => lines.length === 0) : [];
    if (blank.length > 0) {
      log.warn(
        `Runs that stopped with no result count as failed or cancelled: ${formatCount(blank.length)} here, ` +
          `such as that of ${describeRun(blank[0].identity)}, with the status ${quote(blank[0].status.word)}.`,
      );
    }
    // Without them, the runs that survived would pass for a whole sample.
    const known = new Set(runs.map(configurationOf));
    const longest = runs.reduce((most, run) => Math.max(most, evaluationsOf(run)), 0);
    const budgetOf = ({ identity, details }: RunBuilder): number | null =>
      known.has(configurationOf(identity)) ? null : details.budget || longest;
    return [...runs, ...blank.map((run) => ({ ...run.buildTrace(columns), budget: budgetOf(run) }))];
  }

  private add(row: TableRow): void {
    const { totals } = this;
    const builder = this.builderOf(row);
    const stop = this.reader.stopWithNoValue(row);
    if (stop) return builder.addBlank(row.line, stop);
    const evaluation = this.reader.evaluation(row, builder.identity);
    checkLimit(row, ++totals.rows, MAX_IMPORTED_ROWS, "evaluations");
    checkLimit(row, (totals.legs += evaluation.tour.length), MAX_IMPORTED_LEGS, "legs in all its tours");
    builder.add(evaluation);
    this.evidence.unknown.add(row, builder);
  }

  private builderOf(row: TableRow): RunBuilder {
    if (this.last && this.reader.hasSameIdentity(row, this.last.row)) return this.last.builder;
    const [identity, runId] = [this.reader.identity(row), this.reader.runId(row)];
    const key = JSON.stringify([identity, runId]);
    const { columns } = this.evidence;
    let builder = this.builders.get(key);
    if (!builder) {
      checkLimit(row, ++this.totals.runs, MAX_IMPORTED_RUNS, "runs");
      this.builders.set(key, (builder = new RunBuilder(identity, runId, this.reader.details(row))));
    } else if (!columns.has("evaluation") && this.reader.details(row).budget !== builder.details.budget) {
      throw invalidFile(`Line ${row.line}: ${severalBudgets(columns.titleOf("budget"))}`);
    }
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

import { ArpError, quote } from "../../errors.ts";
import { formatCount, MAX_BUDGET } from "../../limits.ts";
import { listTitles } from "../reading.ts";
import { invalidFile } from "../text/refusal.ts";
import type { RunColumns } from "./columns.ts";
import { describeRun, type ImportedRun, type RunIdentity } from "./imported-run.ts";
import type { Evaluation } from "./row.ts";
import type { RunDetails } from "./run-details.ts";
import { RunStatus } from "./status.ts";

/** Gathers the rows of one run, which may come in any order and between those of other runs. */
export class RunBuilder {
  identity: RunIdentity;
  /** What the columns for the run say, beside the seed. */
  readonly runId: string;
  readonly details: Omit<RunDetails, "stopped">;
  readonly status = new RunStatus();
  /** These three are in the order of the file. */
  readonly numbers: number[] = [];
  readonly values: number[] = [];
  readonly lines: number[] = [];
  /** The cells of the columns that are watched, as `watchedCell` gives them. */
  readonly watched: number[][] = [];
  private tours = new Uint16Array(0);
  private size = 0;
  /** The first row that had no value, since its status says that it stopped. */
  private blank: { line: number; word: string } | null = null;

  constructor(identity: RunIdentity, runId: string, details: Omit<RunDetails, "stopped">) {
    this.identity = identity;
    this.runId = runId;
    this.details = details;
  }

  addBlank(line: number, word: string): void {
    this.status.add(word, this.numbers.at(-1) ?? 0, line);
    this.blank ??= { line, word };
  }

  add({ line, number, value, tour, status }: Evaluation): void {
    this.size ||= tour.length;
    if (tour.length !== this.size) {
      throw invalidFile(
        `Line ${line}: The tour has ${tour.length} entries, but that on line ${this.lines[0]}, of the same run, ` +
          `has ${this.size}. Give whole tours, and each instance its own name.`,
      );
    }
    if (this.blank) {
      throw invalidFile(
        `Line ${this.blank.line}: The evaluation has the status ${quote(this.blank.word)} and no value, but its run goes on. ` +
          "A run is stored with a value for each evaluation: fill it in, or remove the row and number the rest again.",
      );
    }
    const offset = this.lines.length * this.size;
    if (offset === this.tours.length) {
      const grown = new Uint16Array(2 * offset || this.size);
      grown.set(this.tours);
      this.tours = grown;
    }
    this.tours.set(tour, offset);
    this.numbers.push(number ?? this.lines.length + 1);
    this.values.push(value);
    this.lines.push(line);
    this.status.add(status, number ?? this.lines.length, line);
  }

  /** With every evaluation. */
  buildTrace(columns: RunColumns): ImportedRun {
    const { kept, repeated } = this.sortRows(columns);
    if (kept.length > MAX_BUDGET) {
      throw new ArpError(
        "LIMIT_EXCEEDED",
        `The run of ${describeRun(this.identity)} has more than ${formatCount(MAX_BUDGET)} evaluations. Shorten it.`,
      );
    }
    return this.build(columns, kept, repeated);
  }

  /** As the result of `budget` evaluations. Its row may have been repeated. */
  buildFinal(columns: RunColumns, budget: number): ImportedRun {
    const [first, ...repeated] = this.lines.keys();
    const other = repeated.find((row) => !this.hasSameTour(row, first));
    if (other !== undefined) {
      throw invalidFile(
        `Line ${this.lines[other]}: The run of ${describeRun(this.identity)} has another final result on line ` +
          `${this.lines[first]}. ${tellRunsApart(columns)}`,
      );
    }
    const run = this.build(columns, [first], repeated);
    const spent = run.stopped && columns.countsEvaluations ? Math.max(1, this.numbers[0]) : budget;
    return { ...run, budget, finalAt: spent };
  }

  private build(columns: RunColumns, kept: readonly number[], repeated: readonly number[]): ImportedRun {
    const tours = new Uint16Array(kept.length * this.size);
    kept.forEach((row, index) => tours.set(this.tour(row), index * this.size));
    return {
      ...this.identity,
      ...this.details,
      stopped: this.status.stopped(columns.titleOf("status")),
      finalAt: null,
      size: this.size,
      values: Float64Array.from(kept, (row) => this.values[row]),
      tours,
      lines: Int32Array.from(kept, (row) => this.lines[row]),
      repeatedLines: Int32Array.from(repeated, (row) => this.lines[row]).sort(),
    };
  }

  /** The published repeats have the tours of the first run but other values, so only tours are compared. */
  private sortRows(columns: RunColumns): { kept: number[]; repeated: number[] } {
    const { numbers, lines } = this;
    const order = numbers.map((_, row) => row).sort((a, b) => numbers[a] - numbers[b]);
    const first = Math.min(numbers[order[0]], 1);
    const kept: number[] = [];
    const repeated: number[] = [];
    for (const row of order) {
      const expected = first + kept.length;
      if (numbers[row] === expected) {
        kept.push(row);
        continue;
      }
      const start = `Line ${lines[row]}: The run of ${describeRun(this.identity)}`;
      if (numbers[row] > expected) {
        throw invalidFile(
          `${start} has evaluation ${numbers[row]} but not ${expected} in column ${quote(columns.titleOf("evaluation"))}. ${EVERY_EVALUATION} ` +
            "If that evaluation is in the file, its row has another instance, algorithm or seed.",
        );
      }
      const original = kept[kept.length - 1];
      if (!this.hasSameTour(row, original)) {
        throw invalidFile(
          `${start} has another tour for evaluation ${numbers[row]} on line ${lines[original]}, by column ` +
            `${quote(columns.titleOf("evaluation"))}. ${tellRunsApart(columns)}`,
        );
      }
      repeated.push(row);
    }
    return { kept, repeated };
  }

  private hasSameTour(row: number, other: number): boolean {
    const tour = this.tour(other);
    return this.tour(row).every((position, at) => position === tour[at]);
  }

  private tour(row: number): Uint16Array {
    return this.tours.subarray(row * this.size, (row + 1) * this.size);
  }
}

export const EVERY_EVALUATION =
  "Give every evaluation, not only improvements. Or give just the last result of each run, with the budget.";

export function tellRunsApart(columns: RunColumns): string {
  const titles = columns.unknown.map((at) => columns.titleOf(at));
  return (
    "Give each run its own seed or label." +
    (titles.length > 0
      ? ` If a column among ${listTitles(titles)} tells the runs apart, choose it as the run, or as the label if it holds settings (--column run=TITLE, or label=TITLE).`
      : "")
  );
}

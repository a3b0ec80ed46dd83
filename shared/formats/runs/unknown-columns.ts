// A column with an unknown title may still count evaluations, or tell runs apart. Its cells give that away.
import { quote } from "../../errors.ts";
import { columnFlag, IGNORE, type ReadingLog } from "../reading.ts";
import { isBlank, toFlag, toNumber } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";
import type { TableRow } from "../text/table.ts";
import type { RunColumns } from "./columns.ts";
import { EVERY_EVALUATION, type RunBuilder } from "./run-builder.ts";
import { EXIT_CODE, saysStopped, STATUS_QUESTION, statusWord } from "./status.ts";
import { keyOf, LIKELY } from "./titles.ts";

/** Each costs a number for each row. */
const MAX_WATCHED = 16;
/** Parts of a run, whose members are numbered anew in each. */
const STAGE = /^(?:gen|generation|epoch|phase|stage|population)s?(?:id|no|index)?$/;
/** Parts of a run to some, and whole runs to others. */
const STAGE_OR_RUN = /^(?:restart|batch|round|island|thread|worker)s?(?:id|no|index)?$/;
/** Scripts say these of runs, but also of single moves. */
const [SUCCESS, FAULT] = [/^(?:success(?:ful)?|succeeded|ok)$/, /^(?:error|exception)(?:msg|message)?$/];
const MEASURE = /time|sec|elapsed|duration|date|clock|cpu|mem|temp|best|rank|accept|improv|(?:^|wall)ms$/;
/** Measures that last through a run: when it started, or how long ago. */
const CLOCK = /^(?:elapsed|start)|^(?:wall|cpu|clock|total)?time(?:s|sec|seconds|ms)?$/;
/** Times of single evaluations fall every other row or so. A clock falls only where a run starts. */
const MIN_ROWS_PER_RESTART = 5;
const NAMES_RUNS = /seed|run|job|task/;
const COUNT = /eval|call|budget|^n?f+es?$/;
/** Fewer rows may be the numbers 1 to n in another order by chance. */
const MIN_SHUFFLED_ROWS = 5;

/** Whether no value is above the one before. A log of improvements may end with the last evaluation. */
export function onlyImproves({ values }: RunBuilder): boolean {
  return values.every(
    (value, at) => at === 0 || value < values[at - 1] || (at > 1 && at === values.length - 1),
  );
}

export function severalBudgets(title: string): string {
  return (
    `Column ${quote(title)} changes within a run, as if it held results at several budgets. Import one budget at a time, ` +
    `or give each its own label. If it is no budget, ignore it (${columnFlag(IGNORE, title)}).`
  );
}

export class UnknownColumns {
  private readonly columns: RunColumns;
  private readonly log: ReadingLog;
  private readonly watched: readonly number[];
  private readonly keys: readonly string[];
  private readonly hasStages: boolean;
  private readonly hasFlags: boolean;
  private above: readonly string[] = [];

  constructor(columns: RunColumns, log: ReadingLog) {
    [this.columns, this.log] = [columns, log];
    this.keys = columns.header.cells.map(keyOf);
    const keyAt = (at: number): string => this.keys[at];
    this.hasStages = columns.unknown.some((at) => STAGE.test(keyAt(at)) || STAGE_OR_RUN.test(keyAt(at)));
    this.hasFlags = STATUS_QUESTION.test(this.keys[columns.at.status ?? -1] ?? "");
    const isOpen = (key: string): boolean =>
      columns.has("evaluation")
        ? COUNT.test(key)
        : !STAGE.test(key) && (CLOCK.test(key) || !MEASURE.test(key));
    this.watched = columns.countsEvaluations
      ? []
      : columns.unknown.filter((at) => isOpen(keyAt(at))).slice(0, MAX_WATCHED);
  }

  add({ cells, line, block = 0 }: TableRow, { watched, status }: RunBuilder): void {
    for (const at of this.columns.unknown) {
      const text = cells[at] ?? "";
      if (text !== this.above[at]) this.checkForStop(at, text, line, status.word);
    }
    this.above = cells;
    this.watched.forEach((at, place) => (watched[place] ??= []).push(numberFor(cells[at] ?? "")));
    if (!this.columns.has("evaluation")) (watched[this.watched.length] ??= []).push(block);
  }

  /** For runs that are about to be taken as traces. A sure sign refuses the file, and a weak one warns. */
  check(runs: readonly RunBuilder[]): void {
    const long = runs.filter(({ lines }) => lines.length > 1);
    if (long.length === 0) return;
    const findings = this.watched.flatMap(
      (at, place) => this.findIn(at, long, (run) => run.watched[place]) ?? [],
    );
    const sure = findings.filter(({ isSure }) => isSure).map(({ message }) => message);
    if (sure.length > 0) throw invalidFile(sure.slice(0, 2).join(" "));
    for (const { message } of findings) this.log.warn(message);

    const joined = long.find(({ watched }) => new Set(watched[this.watched.length]).size > 1);
    if (!joined) return;
    const message =
      `The header comes again within the run that starts on line ${joined.lines[0]}, as if files of several runs were joined. ` +
      "If so, add a column that numbers the runs. If not, remove the repeats.";
    if (partsOf(joined.watched[this.watched.length]) === "equal") throw invalidFile(message);
    this.log.warn(message);
  }

  private checkForStop(at: number, text: string, line: number, status: string): void {
    const [key, hasStatus] = [this.keys[at], this.columns.has("status")];
    const mayBeStopped = (): void =>
      this.log.warn(
        `Column ${quote(this.columns.titleOf(at))} may say that some runs did not complete, but all of them count. To leave one out, give it FAILED in a column named status.`,
      );
    if (hasStatus && EXIT_CODE.test(key) && saysStopped(statusWord(key, text)) && !saysStopped(status))
      mayBeStopped();
    // One column is read as the status, but `crashed` and `timed_out` may stand side by side.
    if (hasStatus && !(this.hasFlags && STATUS_QUESTION.test(key))) return;
    const word = statusWord(key, text);
    const isWord = /^[a-z]/i.test(word);
    const title = (): string => quote(this.columns.titleOf(at));
    if (isWord && saysStopped(word)) {
      const remedy = hasStatus
        ? `Give each run one status, in a column named status.`
        : this.ask(at, "status");
      throw invalidFile(
        `Line ${line}, column ${title()}: ${quote(text)} may say that the run did not complete. ${remedy}`,
      );
    }
    if (
      SUCCESS.test(key)
        ? toFlag(text) === false
        : FAULT.test(key) && isWord && !isBlank(text) && toFlag(text) !== false
    )
      mayBeStopped();
  }

  private findIn(
    at: number,
    runs: readonly RunBuilder[],
    cellsOf: (run: RunBuilder) => number[],
  ): { isSure: boolean; message: string } | null {
    const { columns } = this;
    const name = `Column ${quote(columns.titleOf(at))}`;
    const isCount = COUNT.test(this.keys[at]);
    const all = runs.map(cellsOf);
    const isWhole = all.every((cells) => cells.every((cell) => Number.isInteger(cell) && cell >= 0));
    const steps = (cells: number[]): number[] => cells.slice(1).map((cell, row) => cell - cells[row]);
    const sure = (message: string): { isSure: true; message: string } => ({ isSure: true, message });

    if (CLOCK.test(this.keys[at])) {
      const startsAgain = (cells: number[]): boolean => {
        if (this.keys[at].startsWith("start")) return partsOf(cells) === "equal";
        const [rises, falls] = [1, -1].map((sign) => steps(cells).filter((step) => step * sign > 0).length);
        return falls > 0 && rises >= MIN_ROWS_PER_RESTART * (falls + 1);
      };
      const message = `${name} starts again within a run, as if several runs were joined. If so, add a column that numbers the runs.`;
      return !this.hasStages && all.some(startsAgain) ? { isSure: false, message } : null;
    }
    if (
      isWhole &&
      LIKELY.budget.test(this.keys[at]) &&
      all.some((cells) => steps(cells).some((step) => Math.abs(step) > 1))
    )
      return sure(severalBudgets(columns.titleOf(at)));
    if (isWhole && all.every((cells) => steps(cells).every((step) => step > 0))) {
      if (all.every((cells) => steps(cells).every((step) => step === 1))) {
        if (columns.has("seed") || columns.run.length > 0 || columns.has("evaluation")) return null;
        const message = `${name} numbers the rows, which are taken as the evaluations of one run. If each is the final result of a run, choose it as the run (${columnFlag("run", columns.titleOf(at))}), and give the budget.`;
        return columns.header.cells[at] === "" ? null : { isSure: false, message };
      }
      // A number for each row of the file has gaps too, within runs that take turns.
      if (
        runs.every((run, place) =>
          all[place].every((cell, row) => cell - run.lines[row] === all[0][0] - runs[0].lines[0]),
        )
      )
        return null;
      return {
        isSure: isCount || runs.every(onlyImproves),
        message: `${name} seems to count evaluations, and it has gaps. ${EVERY_EVALUATION} If it counts something else, ignore it (${columnFlag(IGNORE, columns.titleOf(at))}).`,
      };
    }
    if (columns.has("evaluation")) return null;
    const parts = all.map(partsOf);
    if (parts.includes("equal") && parts.every((kind) => kind !== "mixed"))
      return {
        isSure: !STAGE_OR_RUN.test(this.keys[at]),
        message: `${name} parts the rows into groups of one size, as if it told runs or settings apart. ${this.ask(at, "run", "label")}`,
      };
    const restarts = (cells: number[]): boolean =>
      cells[1] > cells[0] &&
      steps(cells).every((step, row) => step > 0 || (step < 0 && cells[row + 1] <= Math.max(1, cells[0])));
    if (isWhole && !this.hasStages && all.every(restarts) && all.some((cells) => new Set(cells).size > 2))
      return sure(
        `${name} counts up and starts again, as if it counted the evaluations of several runs. ${this.ask(at, "evaluation", "run")}`,
      );
    if (
      isWhole &&
      all.every(isShuffledCount) &&
      !all.every((cells) => steps(cells).every((step) => step === -1) && isCount)
    )
      return sure(
        `${name} numbers the rows in another order than that of the file. ${this.ask(at, "evaluation", "run")}`,
      );
    const takesTurns = (cells: number[], place: number): boolean =>
      parts[place] === "mixed" && 2 * new Set(cells).size <= cells.length;
    if (
      ((parts.includes("unequal") && !parts.includes("mixed")) ||
        (NAMES_RUNS.test(this.keys[at]) && all.some(takesTurns))) &&
      all.every((cells) => cells.every(Number.isInteger))
    )
      return {
        isSure: false,
        message: `${name} changes within a run, as if it told runs or settings apart. ${this.ask(at, "run", "label")}`,
      };
    return null;
  }

  private ask(at: number, ...meanings: string[]): string {
    const flags = [...meanings, IGNORE].map((meaning) => columnFlag(meaning, this.columns.titleOf(at)));
    return `Choose it as the ${meanings.join(" or the ")}, or ignore it (${flags.join(", ")}).`;
  }
}

/** A text stands as a negative hash, so that no string of the file is kept. */
function numberFor(text: string): number {
  const value = toNumber(text);
  if (Number.isFinite(value)) return value;
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0;
  return -1 - hash;
}

/** How equal cells group the rows: one group after another, or groups that take turns. Otherwise they are mixed. */
function partsOf(cells: readonly number[]): "one" | "equal" | "unequal" | "mixed" {
  const sizes = new Map<number, number>();
  for (const cell of cells) sizes.set(cell, (sizes.get(cell) ?? 0) + 1);
  if (sizes.size === 1) return "one";
  if (2 * sizes.size > cells.length) return "mixed";
  const isEqual = new Set(sizes.values()).size === 1;
  const changes = cells.filter((cell, row) => row > 0 && cell !== cells[row - 1]).length;
  if (changes === sizes.size - 1) return isEqual ? "equal" : "unequal";
  return isEqual && sizes.size === 2 && cells.every((cell, row) => cell === cells[row % 2])
    ? "equal"
    : "mixed";
}

function isShuffledCount(cells: readonly number[]): boolean {
  const sorted = Float64Array.from(cells).sort();
  return cells.length >= MIN_SHUFFLED_ROWS && sorted.every((cell, row) => cell === sorted[0] + row);
}

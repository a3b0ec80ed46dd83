// Which column of a file of runs is which: by the user's choice, by its title, and by what the first rows hold.
import { ArpError, quote } from "../../errors.ts";
import { MAX_SEED } from "../../limits.ts";
import { columnFlag, listTitles, titleAt, type ReadingLog } from "../reading.ts";
import { toFlag, toNumber } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";
import type { Header, TableRow } from "../text/table.ts";
import { STATUS_QUESTION, statusKind, statusWord } from "./status.ts";
import {
  isIohProfiler,
  keyOf,
  LIKELY,
  matching,
  meaningOf,
  TITLES,
  tourColumns,
  type RunField,
} from "./titles.ts";

const FIELDS = Object.keys(TITLES) as RunField[];
export const IDENTITY_FIELDS = [
  "instance",
  "algorithm",
  "label",
  "informed",
  "init",
  "objective",
  "seed",
] as const;

/** For a missing column or an empty cell. */
export interface RunDefaults {
  readonly instance?: string | null;
  readonly algorithm?: string | null;
  readonly informed?: boolean | null;
  readonly seed?: number | null;
  readonly budget?: number | null;
}

export class RunColumns {
  /** The index of each column that is read. */
  readonly at: Partial<Record<RunField, number>> = {};
  /** Empty if one column holds the tour. */
  readonly tour: number[] = [];
  /** Those that tell apart the runs of one seed. */
  readonly run: number[] = [];
  /** Neither read nor set aside by the user. */
  readonly unknown: number[];
  /** Whether the counter is of evaluations, rather than of steps that may each be several. */
  readonly countsEvaluations: boolean;
  /** Whether the budget's title could also mean something else, such as a time. */
  readonly isBudgetGuessed: boolean;
  readonly header: Header;
  /** Null once a column is taken. */
  private readonly keys: (string | null)[];
  private readonly meanings = new Map<number, string>();
  private readonly sample: readonly TableRow[];
  private readonly log: ReadingLog;
  private twins: [RunField, number[]] | null = null;

  constructor(header: Header, sample: readonly TableRow[], defaults: RunDefaults, log: ReadingLog) {
    [this.header, this.sample, this.log] = [header, sample, log];
    this.keys = header.cells.map(keyOf);
    const chosen = log.chosenIn(header.cells);
    for (const { index } of chosen) this.keys[index] = null;
    const chosenAs = (field: RunField): number[] =>
      chosen.filter(({ meaning }) => meaning === meaningOf(field)).map(({ index }) => index);
    for (const field of FIELDS) this.take(field, chosenAs(field), chosenAs(field).length > 1);

    const [objective] = matching("objective", this.keys);
    if (this.every(objective, Number.isFinite) && matching("value", this.keys).length === 0)
      this.take("value", [objective]);
    for (const field of FIELDS) if (field !== "evaluation") this.take(field, matching(field, this.keys));
    if (!this.has("tour")) this.take("tour", tourColumns(this.keys), true);
    const isSeedLike = this.run.length === 1;
    this.take("run", this.likely(LIKELY.run));
    const isBudgetStated = this.has("budget");
    this.take("budget", this.likely(LIKELY.budget, (at) => this.isTotal(at, 1)).slice(0, 1));
    const saysStatus = (at: number): boolean =>
      sample.some(({ cells }) => statusKind(statusWord(this.keys[at] ?? "", cells[at] ?? "")));
    this.take("status", this.likely(LIKELY.status, saysStatus).slice(0, 1));
    const isAnswered = (at: number): boolean =>
      this.every(at, (_, text) => !text || toFlag(text) !== undefined);
    this.take("status", this.likely(STATUS_QUESTION, isAnswered).slice(0, 1));
    const runsBefore = this.run.length;
    this.findCounter(defaults);
    this.isBudgetGuessed = !isBudgetStated;
    this.countsEvaluations =
      chosenAs("evaluation").length > 0 ||
      /eval|fe|call/.test(keyOf(header.cells[this.at.evaluation ?? -1] ?? ""));
    // With no seeds, the runs go by their numbers. Seeds that were chosen as the run may be too large for that.
    const isNumbered =
      this.run.length === 1 &&
      matching("seed", [keyOf(header.cells[this.run[0]])]).length === 0 &&
      this.every(this.run[0], (value, text) => !text || (value >= 0 && value <= MAX_SEED));
    if (!this.has("seed") && isNumbered && (isSeedLike || runsBefore === 0)) this.at.seed = this.run.pop();

    this.unknown = this.keys.flatMap((key, index) => (key === null ? [] : [index]));
    log.noteColumns(header.cells, (index) => this.meanings.get(index) ?? null);
  }

  has(field: RunField): boolean {
    return field in this.at || (field === "tour" && this.tour.length > 0);
  }

  /** The column, as a choice can name it. */
  titleOf(column: RunField | number): string {
    const index = typeof column === "number" ? column : this.at[column];
    return index === undefined ? String(column) : titleAt(this.header.cells, index);
  }

  /** Refuses a header that lacks a column, or has two for one thing. */
  check(defaults: RunDefaults): void {
    const start = `Line ${this.header.line}:`;
    if (this.twins) {
      const [field, [first, second]] = this.twins;
      throw invalidFile(
        `${start} Columns ${listTitles([first, second].map((at) => this.titleOf(at)))} could both be the ${field}. ` +
          `Choose one (${columnFlag(meaningOf(field), this.titleOf(first))}).`,
      );
    }
    const strangers = this.unknown.map((at) => this.titleOf(at));
    const choice = (field: RunField): string =>
      strangers.length > 0
        ? ` If it is among ${listTitles(strangers)}, say which (--column ${field}=TITLE).`
        : "";
    if (!this.has("value") && !this.has("tour")) {
      throw invalidFile(
        `${start} There is no column for the value, nor for the tour that checks it. Give a row for each run or evaluation, ` +
          `not averages or a column for each algorithm.${choice("value")}`,
      );
    }
    if (!this.has("value"))
      throw invalidFile(`${start} There is no column for the value. Add one.${choice("value")}`);
    if (!this.has("tour")) {
      throw invalidFile(
        isIohProfiler(this.header.cells)
          ? `${start} This IOHprofiler file has values but no tours, so they cannot be checked. Log the runs with their positions.`
          : `${start} There is no column for the tour, so the values cannot be checked. Add one, or columns x0 to xn.${choice("tour")}`,
      );
    }
    for (const field of ["instance", "algorithm"] as const) {
      if (this.has(field) || defaults[field]) continue;
      const message = `${start} There is no column for the ${field}. Add one, or name the ${field} with the import.${choice(field)}`;
      throw new ArpError("INVALID_FILE", message, field);
    }
  }

  private findCounter(defaults: RunDefaults): void {
    const [trial] = this.likely(LIKELY.trial);
    const trials = trial === undefined ? [] : this.steps(trial);
    if (trial !== undefined && (trials.length === 0 || trials.includes(0))) this.take("run", [trial]);
    const counters = (): number[] =>
      this.likely(LIKELY.evaluation, (at) => this.every(at, Number.isInteger) && !this.steps(at).includes(0));
    const isStep = (at: number): boolean => !/eval|fe/.test(this.keys[at] ?? "");

    // The same count on every row of a run is that of the whole run.
    const totals = this.likely(/eval|fe/, (at) => this.steps(at).length > 0 && this.isTotal(at, 2)).filter(
      (at) =>
        LIKELY.evaluation.test(this.keys[at] ?? "") || matching("evaluation", [this.keys[at]]).length > 0,
    );
    this.take("budget", totals.slice(0, 1));
    for (const at of totals) this.keys[at] = null;
    const titled = matching("evaluation", this.keys);
    this.take("evaluation", titled.every(isStep) && counters().length === 1 ? counters() : titled);
    // Optuna's table of trials.
    if (this.keys.includes("datetimestart") || this.header.cells.includes("state"))
      this.take("evaluation", this.likely(/^number$/));
    if (trial !== undefined && this.keys[trial] !== null) this.placeTrial(trial, defaults);
    const [generation] = this.likely(
      /^gen(?:eration)?$/,
      (at) => String([...new Set(this.steps(at))]) === "1",
    );
    if (generation !== undefined && !this.has("evaluation")) {
      this.log.warn(
        `Column ${quote(this.titleOf(generation))} has a generation on each row, which counts as one evaluation. If it took more, give just the last result of each run, with the budget.`,
      );
    }
  }

  /** A trial on each row is an evaluation of one run, or the final result of a run of its own. */
  private placeTrial(trial: number, defaults: RunDefaults): void {
    const { evaluation, budget, value = -1 } = this.at;
    if (evaluation !== undefined) {
      if (String(this.steps(evaluation)) !== String(this.steps(trial))) this.take("run", [trial]);
      return;
    }
    const stated = budget === undefined ? defaults.budget : toNumber(this.sample[0].cells[budget] ?? "");
    const last = Math.max(...this.sample.map(({ cells }) => toNumber(cells[trial] ?? "")));
    const isFinal = stated
      ? stated > 2 * (Number.isNaN(last) ? this.sample.length : last + 1)
      : /best|final/.test(keyOf(this.header.cells[value] ?? ""));
    // Ray Tune names its trials, so only the order of the rows counts them.
    if (isFinal || !Number.isNaN(last)) this.take(isFinal ? "run" : "evaluation", [trial]);
    const title = this.titleOf(trial);
    this.log.warn(
      isFinal
        ? `Column ${quote(title)} is taken to number the runs. If it counts the evaluations of one run, choose it as the evaluation (${columnFlag("evaluation", title)}).`
        : `Column ${quote(title)} is taken to count the evaluations of a run. If each row is the final result of ` +
            `a run, choose it as the run (${columnFlag("run", title)}), and give the budget.`,
    );
  }

  private take(field: RunField, indices: readonly number[], isSpread = false): void {
    if (indices.length === 0 || this.has(field)) return;
    if (field === "run") this.run.push(...indices);
    else if (field === "tour" && isSpread) this.tour.push(...indices);
    else if (indices.length > 1) return void (this.twins ??= [field, [...indices]]);
    else this.at[field] = indices[0];
    for (const index of indices) {
      this.keys[index] = null;
      this.meanings.set(index, meaningOf(field));
    }
  }

  private likely(title: RegExp, isBorneOut = (_: number): boolean => true): number[] {
    return this.keys.flatMap((key, at) => (key && title.test(key) && isBorneOut(at) ? [at] : []));
  }

  private every(at: number | undefined, holds: (value: number, text: string) => boolean): boolean {
    if (at === undefined || this.sample.length === 0) return false;
    return this.sample.every(({ cells }) => holds(toNumber(cells[at] ?? ""), cells[at] ?? ""));
  }

  private isTotal(at: number, minimum: number): boolean {
    const isCount = (value: number, text: string): boolean =>
      !text || (Number.isInteger(value) && value >= minimum);
    return this.every(at, isCount) && this.steps(at).every((step) => step === 0);
  }

  /** How a column changes from each row of a run to its next, as far as the runs are known yet. NaN between texts. */
  private steps(at: number): number[] {
    const identity = [...IDENTITY_FIELDS.flatMap((field) => this.at[field] ?? []), ...this.run];
    const lastOf = new Map<string, string>();
    return this.sample.flatMap(({ cells, block }) => {
      const key = JSON.stringify([block, ...identity.map((index) => cells[index])]);
      const [before, text] = [lastOf.get(key), cells[at] ?? ""];
      lastOf.set(key, text);
      return before === undefined ? [] : [text === before ? 0 : toNumber(text) - toNumber(before)];
    });
  }
}

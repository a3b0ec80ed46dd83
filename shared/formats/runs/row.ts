import { quote } from "../../errors.ts";
import { checkInteger, formatCount, MAX_BUDGET, MAX_INSTANCE_SIZE, MAX_SEED } from "../../limits.ts";
import { parseObjective } from "../../problem/objective.ts";
import { checkTour, type Tour } from "../../problem/tour.ts";
import { columnFlag } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { parseName } from "../text/names.ts";
import { isBlank, parseNumber, parseWholeNumber, toFlag, toNumber } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { checkWidth, type Header, type TableRow } from "../text/table.ts";
import { parseTour } from "../tour-text.ts";
import { IDENTITY_FIELDS, type RunColumns, type RunDefaults } from "./columns.ts";
import type { RunIdentity } from "./imported-run.ts";
import { parseParameters, type RunDetails } from "./run-details.ts";
import { statusKind, statusWord } from "./status.ts";
import { isIohProfiler, keyOf, type RunField } from "./titles.ts";

/** The `Solver` names of the benchmark's authors. */
const PUBLISHED_SOLVERS = new Map(
  Object.entries({ cego: "cego", umm: "umm", randomsearch: "rs", greedynn: "gnn" }),
);
const INFORMED_BY_INIT = new Map(Object.entries({ greedyeuclidean: true, maxmindist: false }));
const SETTINGS = new Map(Object.entries({ informed: true, uninformed: false }));
/** How R, pandas and SQL write an empty cell. */
const NOTHING = /^(?:NA|NaN|NULL|\\N)$/;

export interface Evaluation {
  readonly line: number;
  /** Null if the file does not number its rows. */
  readonly number: number | null;
  readonly value: number;
  readonly tour: Tour;
  /** As the file words it. */
  readonly status: string;
}

/** Reads the cells of a file of runs, in the published layout or the plain one. */
export class RunRowReader {
  private readonly header: Header;
  private readonly defaults: RunDefaults;
  private readonly columns: RunColumns["at"];
  private readonly runColumns: readonly number[];
  /** Empty if one column holds the tour. */
  private readonly tourColumns: readonly number[];
  /** Whether each repeat of the header starts a run, with the next seed. */
  private readonly hasBlocks: boolean;
  private readonly lastColumnRead: number;
  private readonly statusKey: string;

  constructor({ header, at, tour, run }: RunColumns, defaults: RunDefaults) {
    this.header = header;
    this.defaults = defaults;
    this.columns = at;
    this.tourColumns = tour;
    this.runColumns = run;
    this.hasBlocks = isIohProfiler(header.cells) && !("seed" in this.columns);
    this.lastColumnRead = Math.max(...Object.values(this.columns), ...tour, ...run);
    this.statusKey = keyOf(header.cells[at.status ?? -1] ?? "");
  }

  /** A cheap test for the usual case, in which a row belongs to the run of the one before. */
  hasSameIdentity(a: TableRow, b: TableRow): boolean {
    return (
      a.block === b.block &&
      this.runColumns.every((at) => a.cells[at] === b.cells[at]) &&
      IDENTITY_FIELDS.every((field) => this.text(a, field) === this.text(b, field))
    );
  }

  identity(row: TableRow): RunIdentity {
    const { defaults } = this;
    checkWidth(row, this.header, this.lastColumnRead);
    const required = (field: "instance" | "algorithm"): string =>
      this.read(row, field, (text) => {
        const name = text || defaults[field];
        if (name) return parseName(name);
        throw invalidFile(`The ${field} is missing. Fill it in, or remove the row.`);
      });
    const algorithm = required("algorithm");
    return {
      instance: required("instance"),
      algorithm: PUBLISHED_SOLVERS.get(algorithm.toLowerCase()) ?? algorithm,
      label: this.read(row, "label", (text) => (text ? parseName(text) : null)),
      informed:
        this.optional(row, "informed", parseFlag) ??
        this.optional(row, "init", parseInit) ??
        defaults.informed ??
        false,
      objective: this.optional(row, "objective", (text) => parseObjective(text.toLowerCase())),
      // In a column of seeds, an empty cell must not quietly become seed 1.
      seed: this.read(row, "seed", (text) => this.parseSeed(text || this.defaultSeed(row))),
    };
  }

  runId({ cells }: TableRow): string {
    return this.runColumns.map((at) => cells[at]).join(" ");
  }

  /** The status of a row that has no value because its run stopped. Otherwise null. */
  stopWithNoValue(row: TableRow): string | null {
    if (!("status" in this.columns)) return null;
    const value = this.text(row, "value");
    if (!isBlank(value) && !/^inf(?:inity)?$/i.test(value)) return null;
    const word = this.status(row);
    return (statusKind(word) ?? "completed") === "completed" ? null : word;
  }

  details(row: TableRow): Omit<RunDetails, "stopped"> {
    const count = (text: string): number => parseWholeNumber(text, MAX_BUDGET);
    const given = this.defaults.budget ?? null;
    const budget = this.optional(row, "budget", (text) => {
      const stated = count(text);
      if (given === null || given === stated) return stated;
      throw invalidFile(
        `The budget is ${stated}, but ${given} was given with the import. Leave that out, or ignore the column.`,
      );
    });
    return {
      runSeconds: this.optional(row, "runSeconds", parseAmount),
      budget: budget ?? given,
      revision: this.optional(row, "revision", count),
      objectiveRevision: this.optional(row, "objectiveRevision", count),
      effectiveParameters: this.optional(row, "effectiveParameters", parseParameters),
    };
  }

  evaluation(row: TableRow, run: RunIdentity): Evaluation {
    checkWidth(row, this.header, this.lastColumnRead);
    const isNumbered = "evaluation" in this.columns;
    const listed = this.read(row, "tour", parsePermutation);
    const isRanking = run.algorithm === "umm" && this.optional(row, "evalRanks", parseFlag) === false;
    return {
      line: row.line,
      number: isNumbered ? this.read(row, "evaluation", (text) => parseWholeNumber(text, MAX_BUDGET)) : null,
      value: this.read(row, "value", parseAmount),
      tour: isRanking ? invert(listed) : listed,
      status: this.status(row),
    };
  }

  private status(row: TableRow): string {
    return this.optional(row, "status", (text) => statusWord(this.statusKey, text)) ?? "";
  }

  /** NumPy's seeds go up to 2³², and changing one would be no remedy. */
  private parseSeed(text: string): number {
    if (!(toNumber(text) > MAX_SEED)) return parseWholeNumber(text, MAX_SEED);
    throw invalidFile(
      `${quote(text)} is above ${formatCount(MAX_SEED)}, the largest seed that is stored. To have the runs numbered instead, ` +
        `choose the column as the run (${columnFlag("run", this.header.cells[this.columns.seed ?? -1] ?? "TITLE")}).`,
    );
  }

  private defaultSeed({ block = 0 }: TableRow): string {
    if (this.hasBlocks) return String((this.defaults.seed ?? 1) + block);
    return String(this.defaults.seed ?? ("seed" in this.columns ? "" : 1));
  }

  private text(row: TableRow, field: RunField): string {
    // A shorter tour leaves the last columns empty.
    if (field === "tour" && this.tourColumns.length > 0)
      return this.tourColumns
        .map((at) => row.cells[at])
        .filter((cell) => cell && !NOTHING.test(cell))
        .join(" ");
    const index = this.columns[field];
    return index === undefined ? "" : (row.cells[index] ?? "");
  }

  private read<T>(row: TableRow, field: RunField, parse: (text: string) => T): T {
    try {
      return parse(this.text(row, field));
    } catch (error) {
      throw locate(error, row.line, this.header.cells[this.columns[field] ?? -1] ?? field);
    }
  }

  private optional<T>(row: TableRow, field: RunField, parse: (text: string) => T): T | null {
    return this.read(row, field, (text) => (text === "" || NOTHING.test(text) ? null : parse(text)));
  }
}

/** Turns a ranking, which gives each asteroid's place in the tour, into the tour, and back. */
export function invert(permutation: Tour): Tour {
  const inverse = [...permutation];
  permutation.forEach((entry, place) => (inverse[entry] = place));
  return inverse;
}

function parsePermutation(text: string): Tour {
  const tour = parseTour(text);
  if (tour.length === 0) throw invalidFile("The tour is missing. Write it like 2 0 1.");
  checkInteger("The length of a tour", tour.length, 1, MAX_INSTANCE_SIZE);
  checkTour(tour, tour.length);
  return tour;
}

function parseAmount(text: string): number {
  const amount = parseNumber(text);
  if (amount >= 0) return amount;
  throw invalidFile(`${quote(text)} is negative. Give costs and times as they are, not negated.`);
}

function parseFlag(text: string): boolean {
  const flag = toFlag(text) ?? SETTINGS.get(text.toLowerCase());
  if (flag !== undefined) return flag;
  throw invalidFile(`${quote(text)} is neither true nor false. Write one of those.`);
}

function parseInit(text: string): boolean {
  const informed = INFORMED_BY_INIT.get(columnKey(text));
  if (informed !== undefined) return informed;
  throw invalidFile(
    `${quote(text)} is neither maxmindist nor greedy_euclidean. Add a column named informed.`,
  );
}

import { quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import type { Objective } from "../../problem/objective.ts";
import type { Tour } from "../../problem/tour.ts";
import type { RunDetails } from "./run-details.ts";

/** What tells the rows of one run from those of another. */
export interface RunIdentity {
  readonly instance: string;
  /** The id of a published solver, such as `cego`; otherwise the user's text. */
  readonly algorithm: string;
  readonly label: string | null;
  readonly informed: boolean;
  /** Null if the file does not say. */
  readonly objective: Objective | null;
  readonly seed: number;
}

/** Tours and the values claimed for them, from a file of any format. */
export interface ValuedRun extends RunIdentity {
  /** The asteroids in a tour. */
  readonly size: number;
  /** In km/s, in the order of evaluation. */
  readonly values: Float64Array;
  /** End to end, `size` positions each. */
  readonly tours: Uint16Array;
  /** The line of each evaluation, if the file is a table. */
  readonly lines?: Int32Array;
  /** What a message says before the line, such as the sheet. */
  readonly place?: string;
}

/** One that stopped before its first result has no values. */
export interface ImportedRun extends ValuedRun, RunDetails {
  readonly lines: Int32Array;
  /** If the file gives only the final result, which is then the one value: the evaluations that it took. */
  readonly finalAt: number | null;
  /** The lines that gave an evaluation again, with the same tour. They are not counted. */
  readonly repeatedLines: Int32Array;
}

/** The same for all runs of one algorithm with the same settings. */
export function configurationOf({ algorithm, label, informed }: RunIdentity): string {
  return JSON.stringify([algorithm, label, informed]);
}

export function evaluationsOf({ finalAt, values }: ImportedRun): number {
  return finalAt ?? values.length;
}

export function tourOf({ tours, size }: ValuedRun, index: number): Tour {
  return Array.from(tours.subarray(index * size, (index + 1) * size));
}

export function describeRun({ algorithm, label, instance, seed }: RunIdentity): string {
  return `${quote(label ?? algorithm)} on ${quote(instance)} with seed ${seed}`;
}

/** How a refusal of one evaluation opens. */
export function placeOf({ lines, place = "" }: ValuedRun, index: number): string {
  return lines ? `${place}Line ${lines[index]}: ` : "";
}

/** A warning if runs that the file gives as complete are shorter than others of their algorithm, or none. */
export function describeShortRuns(runs: readonly ImportedRun[]): string[] {
  const longest = new Map<string, number>();
  for (const run of runs)
    longest.set(configurationOf(run), Math.max(longest.get(configurationOf(run)) ?? 0, run.values.length));
  const short = runs.filter(
    (run) => !run.stopped && !run.finalAt && run.values.length < (longest.get(configurationOf(run)) ?? 0),
  );
  if (short.length === 0) return [];
  const [first] = short;
  const others = short.length > 1 ? ` In all, ${formatCount(short.length)} runs are short.` : "";
  return [
    `The run of ${describeRun(first)} ends after ${formatCount(first.values.length)} of ${formatCount(longest.get(configurationOf(first)) ?? 0)} ` +
      `evaluations.${others} A short run counts with its last value, unless a column named status says CANCELLED.`,
  ];
}

/** One warning for all the runs that a file gives more than once, or none. */
export function describeRepeats(runs: readonly ImportedRun[]): string[] {
  const repeated = runs.filter((run) => run.repeatedLines.length > 0);
  if (repeated.length === 0) return [];
  const [first] = repeated;
  const rows = repeated.reduce((sum, run) => sum + run.repeatedLines.length, 0);
  const others = repeated.length > 1 ? ` In all, ${formatCount(repeated.length)} runs do.` : "";
  return [
    `Line ${first.repeatedLines[0]}: The run of ${describeRun(first)} comes again with the same tours.${others} ` +
      `The first copy is kept; rows left out: ${formatCount(rows)}.`,
  ];
}

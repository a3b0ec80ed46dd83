// Each of these walks or sorts every run or cell, which would hold up the API.
import type { TextTable } from "../../../shared/reports/figure-table.ts";
import { renderTable, type TableFormat } from "../../../shared/reports/text-table.ts";
import * as charts from "../../../shared/statistics/charts.ts";
import { fromCurve } from "../../../shared/statistics/samples.ts";
import type { Improvement } from "../../../shared/problem/improvement.ts";
import { compare, type Table } from "../../../shared/statistics/table.ts";
import { unpackRuns, type PackedRuns, type RunCounts } from "./packed-runs.ts";

interface Input {
  readonly runs: PackedRuns;
}

interface CurveInput extends Input {
  /** One instance, or else all. */
  readonly row: number | null;
  readonly grid: number[];
}

function narrowed({ runs, row }: Omit<CurveInput, "grid">): ReturnType<typeof unpackRuns> {
  const samples = unpackRuns(runs);
  return row === null ? samples : { ...samples, instances: [samples.instances[row]] };
}

/** A final result says nothing of the way to it. */
function withCurves<Item extends { column: number }>({ runs }: Input, items: Item[]): Item[] {
  return items.filter(({ column }) => !runs.series[column].finalOnly);
}

export function table(
  input: Input & { baseline: number; holm: boolean; testsAsInPaper: boolean },
): Table & { counts: RunCounts[][]; copies: ReadonlyMap<number, number> } {
  const samples = unpackRuns(input.runs);
  const { counts, copies = new Map() } = samples;
  return { ...compare(samples, input.baseline, input.holm, input.testsAsInPaper), counts, copies };
}

export function render(input: { table: TextTable; format: TableFormat }): string {
  return renderTable(input.table, input.format);
}

export function boxes({ runs }: Input): charts.SizeBox[] {
  return charts.boxesBySize(unpackRuns(runs));
}

export function convergence(input: CurveInput): charts.Band[] {
  return withCurves(input, charts.convergence(narrowed(input), input.grid, input.row === null));
}

export function ecdf(input: CurveInput & { targetsPercent: number[] }): charts.Ecdf[] {
  return withCurves(input, charts.ecdf(narrowed(input), input.grid, input.targetsPercent));
}

export function singleRuns(
  input: Input & { row: number; most: number },
): { column: number; improvements: Improvement[] }[] {
  const drawn = narrowed(input).instances[0].curves.flatMap((curves, column) =>
    curves.slice(0, input.most).map((curve) => ({ column, improvements: fromCurve(curve) })),
  );
  return withCurves(input, drawn);
}

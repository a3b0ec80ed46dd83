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

export function table(
  input: Input & { baseline: number; holm: boolean; testsAsInPaper: boolean },
): Table & { counts: RunCounts[][] } {
  const samples = unpackRuns(input.runs);
  return { ...compare(samples, input.baseline, input.holm, input.testsAsInPaper), counts: samples.counts };
}

export function render(input: { table: TextTable; format: TableFormat }): string {
  return renderTable(input.table, input.format);
}

export function boxes({ runs }: Input): charts.SizeBox[] {
  return charts.boxesBySize(unpackRuns(runs));
}

export function convergence(input: CurveInput): charts.Band[] {
  return charts.convergence(narrowed(input), input.grid, input.row === null);
}

export function ecdf(input: CurveInput & { targetsPercent: number[] }): charts.Ecdf[] {
  return charts.ecdf(narrowed(input), input.grid, input.targetsPercent);
}

export function singleRuns(
  input: Input & { row: number; most: number },
): { column: number; improvements: Improvement[] }[] {
  return narrowed(input).instances[0].curves.flatMap((curves, column) =>
    curves.slice(0, input.most).map((curve) => ({ column, improvements: fromCurve(curve) })),
  );
}

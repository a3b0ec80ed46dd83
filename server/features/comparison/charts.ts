// What each chart shows, for the API and for the figures that are written to files.
import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger } from "../../../shared/limits.ts";
import { evaluationGrid } from "../../../shared/statistics/charts.ts";
import { matchingNames, nearestChoice } from "../../platform/choices.ts";
import { checkCount } from "../../platform/validation.ts";
import { chartCaption } from "./captions.ts";
import type { Convergence, Ecdf, SingleRun, SizeBox } from "./chart-types.ts";
import type { Comparison } from "./comparison.ts";
import { compute } from "./compute.ts";
import type { FriedmanTest } from "./rank-types.ts";
import { tableOf } from "./table.ts";
import type { CurveArgs } from "./types.ts";
import { counted } from "./wording.ts";

const MAX_POINTS = 400;
const MAX_TARGETS = 100;
/** More lines than this hide the band that they are to explain. */
export const MAX_SINGLE_RUNS = 30;

function rowOf({ instances }: Comparison, instance: string): number {
  const names = instances.map(({ name }) => name);
  const [name] = matchingNames(instance, names);
  if (name !== undefined) return names.indexOf(name);
  const remedy = nearestChoice(instance, names) || " Choose one of its rows.";
  throw new ArpError("BAD_USER_INPUT", `${quote(instance)} is not in this comparison.${remedy}`, "instance");
}

function narrow(
  comparison: Comparison,
  { instance, points }: CurveArgs,
): { row: number | null; grid: number[] } {
  checkInteger("points", points ?? 60, 2, MAX_POINTS);
  return {
    row: instance == null ? null : rowOf(comparison, instance),
    grid: evaluationGrid(comparison.evaluations, points ?? 60),
  };
}

function withSeriesIds<T extends { column: number }>(
  { series }: Comparison,
  items: T[],
): (T & { seriesId: string })[] {
  return items.map((item) => ({ ...item, seriesId: series[item.column].id }));
}

export async function boxesOf(comparison: Comparison): Promise<SizeBox[]> {
  return withSeriesIds(comparison, await compute(comparison, "boxes", {}));
}

export async function boxesCaption(comparison: Comparison): Promise<string> {
  const drawn = { row: null, relative: true, curves: false };
  return chartCaption(comparison, await tableOf(comparison), "The runs' relative deviations", drawn);
}

export async function convergenceOf(comparison: Comparison, args: CurveArgs): Promise<Convergence> {
  const { row, grid } = narrow(comparison, args);
  const [table, bands] = await Promise.all([
    tableOf(comparison),
    compute(comparison, "convergence", { row, grid }),
  ]);
  const relative = row === null;
  const caption = chartCaption(comparison, table, "Median of the best value so far", {
    row,
    relative,
    curves: true,
  });
  return { evaluations: grid, relative, caption, bands: withSeriesIds(comparison, bands) };
}

export async function ecdfOf(
  comparison: Comparison,
  args: CurveArgs,
  targetsPercent: number[],
): Promise<Ecdf> {
  checkCount("targetsPercent", targetsPercent, MAX_TARGETS);
  const { row, grid } = narrow(comparison, args);
  const [table, curves] = await Promise.all([
    tableOf(comparison),
    compute(comparison, "ecdf", { row, grid, targetsPercent }),
  ]);
  const what = `The share of ${counted(targetsPercent.length, "target")} reached`;
  const caption = chartCaption(comparison, table, what, { row, relative: true, curves: true });
  return { evaluations: grid, targetsPercent, caption, curves: withSeriesIds(comparison, curves) };
}

export async function singleRunsOf(comparison: Comparison, instance: string): Promise<SingleRun[]> {
  const row = rowOf(comparison, instance);
  return withSeriesIds(comparison, await compute(comparison, "singleRuns", { row, most: MAX_SINGLE_RUNS }));
}

export async function friedmanOf(comparison: Comparison): Promise<FriedmanTest | null> {
  const { ranking, pool } = await tableOf(comparison);
  if (!ranking) return null;
  const ids = ranking.order.map(({ column }) => comparison.series[pool.columns[column]].id);
  return {
    ...ranking,
    ranks: ranking.order.map(({ meanRank }, place) => ({ seriesId: ids[place], meanRank })),
    pairs: ranking.pairs.map((pair) => ({ ...pair, better: ids[pair.better], worse: ids[pair.worse] })),
    groups: ranking.groups.map(([first, last]) => ids.slice(first, last + 1)),
  };
}

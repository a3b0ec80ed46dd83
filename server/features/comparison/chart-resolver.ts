import { Arg, Args, FieldResolver, Float, Resolver, Root } from "type-graphql";
import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger } from "../../../shared/limits.ts";
import { DEFAULT_TARGETS_PERCENT, evaluationGrid } from "../../../shared/statistics/charts.ts";
import { checkCount } from "../../platform/validation.ts";
import { chartCaption } from "./captions.ts";
import { Convergence, Ecdf, SingleRun, SizeBox } from "./chart-types.ts";
import type { Comparison as Loaded } from "./comparison.ts";
import { compute } from "./compute.ts";
import { tableOf } from "./table.ts";
import { Comparison, CurveArgs } from "./types.ts";
import { counted } from "./wording.ts";

const MAX_POINTS = 400;
const MAX_TARGETS = 100;
/** More lines than this hide the band that they are to explain. */
const MAX_SINGLE_RUNS = 30;
/** Against the limit on a query's cost: each of these walks every run. */
const READS_EVERY_RUN = { complexity: 10_000 };

function rowOf({ instances }: Loaded, instance: string): number {
  const row = instances.findIndex(({ name }) => name === instance);
  if (row >= 0) return row;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${quote(instance)} is not in this comparison. Choose one of its rows.`,
    "instance",
  );
}

function narrow(comparison: Loaded, { instance, points }: CurveArgs): { row: number | null; grid: number[] } {
  checkInteger("points", points ?? 60, 2, MAX_POINTS);
  return {
    row: instance == null ? null : rowOf(comparison, instance),
    grid: evaluationGrid(comparison.evaluations, points ?? 60),
  };
}

function withSeriesIds<T extends { column: number }>(
  { series }: Loaded,
  items: T[],
): (T & { seriesId: string })[] {
  return items.map((item) => ({ ...item, seriesId: series[item.column].id }));
}

@Resolver(() => Comparison)
export class ChartResolver {
  @FieldResolver(() => [SizeBox], {
    ...READS_EVERY_RUN,
    description: "Relative deviations on `pooledInstances` by size, as in the paper's Figures 3 and 4.",
  })
  async boxes(@Root() comparison: Loaded): Promise<SizeBox[]> {
    return withSeriesIds(comparison, await compute(comparison, "boxes", {}));
  }

  @FieldResolver(() => String, { description: "What `boxes` shows, and what it leaves out." })
  async boxesCaption(@Root() comparison: Loaded): Promise<string> {
    const table = await tableOf(comparison);
    return chartCaption(comparison, table, "The runs' relative deviations", { row: null, relative: true });
  }

  @FieldResolver(() => Convergence, {
    ...READS_EVERY_RUN,
    description: "In km/s for one `instance`; else in percent, over `pooledInstances`.",
  })
  async convergence(
    @Root() comparison: Loaded,
    @Args(() => CurveArgs) args: CurveArgs,
  ): Promise<Convergence> {
    const { row, grid } = narrow(comparison, args);
    const [table, bands] = await Promise.all([
      tableOf(comparison),
      compute(comparison, "convergence", { row, grid }),
    ]);
    const relative = row === null;
    const caption = chartCaption(comparison, table, "Median of the best value so far", { row, relative });
    return { evaluations: grid, relative, caption, bands: withSeriesIds(comparison, bands) };
  }

  @FieldResolver(() => Ecdf, {
    ...READS_EVERY_RUN,
    description:
      "The empirical distribution of the evaluations needed to reach targets, on one `instance` or `pooledInstances`.",
  })
  async ecdf(
    @Root() comparison: Loaded,
    @Args(() => CurveArgs) args: CurveArgs,
    @Arg("targetsPercent", () => [Float], {
      description: "Percent above the reference value.",
      defaultValue: DEFAULT_TARGETS_PERCENT,
    })
    targetsPercent: number[],
  ): Promise<Ecdf> {
    checkCount("targetsPercent", targetsPercent, MAX_TARGETS);
    const { row, grid } = narrow(comparison, args);
    const [table, curves] = await Promise.all([
      tableOf(comparison),
      compute(comparison, "ecdf", { row, grid, targetsPercent }),
    ]);
    const caption = chartCaption(
      comparison,
      table,
      `The share of ${counted(targetsPercent.length, "target")} reached`,
      { row, relative: true },
    );
    return { evaluations: grid, targetsPercent, caption, curves: withSeriesIds(comparison, curves) };
  }

  @FieldResolver(() => [SingleRun], {
    ...READS_EVERY_RUN,
    description: `The runs of each series on one instance: up to ${MAX_SINGLE_RUNS}, by seed.`,
  })
  async singleRuns(
    @Root() comparison: Loaded,
    @Arg("instance", () => String, { description: "Its name." }) instance: string,
  ): Promise<SingleRun[]> {
    const row = rowOf(comparison, instance);
    return withSeriesIds(comparison, await compute(comparison, "singleRuns", { row, most: MAX_SINGLE_RUNS }));
  }
}

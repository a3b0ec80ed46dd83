import { Arg, Args, Ctx, FieldResolver, Float, Int, Query, Resolver, Root } from "type-graphql";
import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger } from "../../../shared/limits.ts";
import { renderTable, type TableFormat as FormatName } from "../../../shared/reports/text-table.ts";
import {
  boxesBySize,
  DEFAULT_TARGETS_PERCENT,
  ecdf,
  evaluationGrid,
} from "../../../shared/statistics/charts.ts";
import type { Samples } from "../../../shared/statistics/samples.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { checkCount } from "../../platform/validation.ts";
import { Convergence, Ecdf, SizeBox } from "./chart-types.ts";
import { loadComparison, type Comparison as Loaded } from "./comparison.ts";
import { ComparisonInput, TableFormat, TableKind, type TableKindName } from "./input-types.ts";
import { ComparisonRow, Standing } from "./table-types.ts";
import { tableOf, textTable, type FullTable } from "./table.ts";
import { Comparison, CurveArgs, Series } from "./types.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("features/comparison/tasks") };
const MAX_POINTS = 400;
const MAX_TARGETS = 100;
/** Against the limit on a query's cost: each of these reads or walks every run. */
const READS_EVERY_RUN = { complexity: 10_000 };

function narrow(comparison: Loaded, { instance, points }: CurveArgs): { samples: Samples; grid: number[] } {
  checkInteger("points", points ?? 60, 2, MAX_POINTS);
  const instances = comparison.instances.filter(({ name }) => instance == null || name === instance);
  if (instance != null && instances.length === 0) {
    throw new ArpError(
      "BAD_USER_INPUT",
      `${quote(instance)} is not in this comparison. Choose one of its rows.`,
      "instance",
    );
  }
  return {
    samples: { ...comparison, instances },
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
export class ComparisonResolver {
  @Query(() => Comparison, {
    complexity: 50_000,
    description: "Compares algorithms over one experiment or several.",
  })
  comparison(
    @Arg("input", () => ComparisonInput, { description: "What to compare." }) input: ComparisonInput,
    @Ctx() { db }: Context,
  ): Promise<Loaded> {
    return loadComparison(db, input);
  }

  @FieldResolver(() => Series, {
    nullable: true,
    description: "What the others are tested against. Null if there is no series.",
  })
  baseline(@Root() { series, baselineColumn }: Loaded): Series | undefined {
    return series[baselineColumn];
  }

  @FieldResolver(() => Int, { description: "The completed runs, which are those that count." })
  countedRuns(@Root() { instances }: Loaded): number {
    return instances.flatMap(({ curves }) => curves).reduce((runs, cell) => runs + cell.length, 0);
  }

  @FieldResolver(() => Int, { description: "All runs, in any state." })
  plannedRuns(@Root() { planned }: Loaded): number {
    return planned.flat().reduce((runs, cell) => runs + cell, 0);
  }

  @FieldResolver(() => [ComparisonRow], { description: "One for each instance." })
  rows(@Root() comparison: Loaded): FullTable["rows"] {
    return tableOf(comparison).rows;
  }

  @FieldResolver(() => [Standing], { description: "One for each series, in order." })
  standings(@Root() comparison: Loaded): FullTable["standings"] {
    return tableOf(comparison).standings;
  }

  @FieldResolver(() => [SizeBox], {
    ...READS_EVERY_RUN,
    description: "Relative deviations by instance size, as in the paper's Figures 3 and 4.",
  })
  boxes(@Root() comparison: Loaded): SizeBox[] {
    return withSeriesIds(comparison, boxesBySize(comparison));
  }

  @FieldResolver(() => Convergence, {
    ...READS_EVERY_RUN,
    description: "In km/s for one `instance`; else in percent, over all.",
  })
  async convergence(
    @Root() comparison: Loaded,
    @Args(() => CurveArgs) args: CurveArgs,
    @Ctx() { computeThreads }: Context,
  ): Promise<Convergence> {
    const task = { ...narrow(comparison, args), relative: args.instance == null };
    const bands = await computeThreads.run(TASKS, "convergenceBands", task);
    return { evaluations: task.grid, relative: task.relative, bands: withSeriesIds(comparison, bands) };
  }

  @FieldResolver(() => Ecdf, {
    ...READS_EVERY_RUN,
    description: "The empirical distribution of the evaluations needed to reach targets.",
  })
  ecdf(
    @Root() comparison: Loaded,
    @Args(() => CurveArgs) args: CurveArgs,
    @Arg("targetsPercent", () => [Float], {
      description: "Percent above the reference value.",
      defaultValue: DEFAULT_TARGETS_PERCENT,
    })
    targetsPercent: number[],
  ): Ecdf {
    checkCount("targetsPercent", targetsPercent, MAX_TARGETS);
    const { samples, grid } = narrow(comparison, args);
    return {
      evaluations: grid,
      targetsPercent,
      curves: withSeriesIds(comparison, ecdf(samples, grid, targetsPercent)),
    };
  }

  @FieldResolver(() => String, { description: "A table as text, ready for a paper." })
  table(
    @Root() comparison: Loaded,
    @Arg("kind", () => TableKind, { description: "What it shows." }) kind: TableKindName,
    @Arg("format", () => TableFormat, { description: "How it is written." }) format: FormatName,
    @Arg("withPaper", () => Boolean, {
      description: "Add columns for the paper's figures.",
      defaultValue: false,
    })
    withPaper: boolean,
  ): string {
    return renderTable(textTable(comparison, kind, withPaper), format);
  }
}

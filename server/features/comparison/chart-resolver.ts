import { Arg, Args, FieldResolver, Float, Resolver, Root } from "type-graphql";
import { DEFAULT_TARGETS_PERCENT } from "../../../shared/statistics/charts.ts";
import { Convergence, Ecdf, SingleRun, SizeBox } from "./chart-types.ts";
import { boxesCaption, boxesOf, convergenceOf, ecdfOf, MAX_SINGLE_RUNS, singleRunsOf } from "./charts.ts";
import type { Comparison as Loaded } from "./comparison.ts";
import { Comparison, CurveArgs } from "./types.ts";

/** Against the limit on a query's cost: each of these walks every run. */
const READS_EVERY_RUN = { complexity: 10_000 };

@Resolver(() => Comparison)
export class ChartResolver {
  @FieldResolver(() => [SizeBox], {
    ...READS_EVERY_RUN,
    description: "Relative deviations on `pooledInstances` by size, as in the paper's Figures 3 and 4.",
  })
  boxes(@Root() comparison: Loaded): Promise<SizeBox[]> {
    return boxesOf(comparison);
  }

  @FieldResolver(() => String, { description: "What `boxes` shows, and what it leaves out." })
  boxesCaption(@Root() comparison: Loaded): Promise<string> {
    return boxesCaption(comparison);
  }

  @FieldResolver(() => Convergence, {
    ...READS_EVERY_RUN,
    description: "In km/s for one `instance`; else in percent, over `pooledInstances`.",
  })
  convergence(@Root() comparison: Loaded, @Args(() => CurveArgs) args: CurveArgs): Promise<Convergence> {
    return convergenceOf(comparison, args);
  }

  @FieldResolver(() => Ecdf, {
    ...READS_EVERY_RUN,
    description:
      "The empirical distribution of the evaluations needed to reach targets, on one `instance` or `pooledInstances`.",
  })
  ecdf(
    @Root() comparison: Loaded,
    @Args(() => CurveArgs) args: CurveArgs,
    @Arg("targetsPercent", () => [Float], {
      description: "Percent above the reference value.",
      defaultValue: DEFAULT_TARGETS_PERCENT,
    })
    targetsPercent: number[],
  ): Promise<Ecdf> {
    return ecdfOf(comparison, args, targetsPercent);
  }

  @FieldResolver(() => [SingleRun], {
    ...READS_EVERY_RUN,
    description: `The runs of each series on one instance: up to ${MAX_SINGLE_RUNS}, by seed.`,
  })
  singleRuns(
    @Root() comparison: Loaded,
    @Arg("instance", () => String, { description: "Its name." }) instance: string,
  ): Promise<SingleRun[]> {
    return singleRunsOf(comparison, instance);
  }
}

import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { groupBy } from "../../platform/database/batched.ts";
import type { Experiment as Row } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { baselineCounts, baselinesOf, comparedBy } from "./baseline-store.ts";
import { Baseline, BaselinesCheckInput, BaselinesInput } from "./baseline-types.ts";
import { compareAgainst, planBaselines, seedRange } from "./baselines.ts";
import { requireManagedExperiment } from "./lifecycle.ts";
import { Experiment } from "./types.ts";

@Resolver(() => Experiment)
export class BaselineResolver {
  @Query(() => [String], {
    complexity: 10_000,
    description:
      "Refuses what `compareAgainst` would, before there is an experiment. Gives the names as they would be stored.",
  })
  async checkBaselines(
    @Arg("input", () => BaselinesCheckInput, { description: "What to check." }) input: BaselinesCheckInput,
    @Ctx() { db, actor }: Context,
  ): Promise<string[]> {
    const plans = await planBaselines(db, actor, input.against, {
      objective: input.objective ?? DEFAULT_OBJECTIVE,
      instances: input.instances,
      settings: [{ informed: input.informed ?? false, budget: input.budget ?? DEFAULT_BUDGET }],
      seeds: seedRange(input.repetitions ?? 1, input.seed ?? 1),
    });
    return plans.map(({ target }) => target.name);
  }

  @Mutation(() => Experiment, {
    description:
      "Sets what stands beside an experiment in its comparison. Runs of built-in algorithms are queued only if no experiment holds them.",
  })
  async compareAgainst(
    @Arg("id", () => ID, { description: "The experiment's id." }) id: string,
    @Arg("input", () => BaselinesInput, { description: "It replaces what was set before." })
    input: BaselinesInput,
    @Arg("byDefault", () => Boolean, { description: "See `Baseline.byDefault`.", defaultValue: false })
    byDefault: boolean,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    const experiment = await requireManagedExperiment(db, actor, id);
    const moreSeeds = input.repetitions == null ? [] : seedRange(input.repetitions, input.seed ?? 1);
    await compareAgainst(db, actor, experiment, { names: input.against, byDefault, moreSeeds });
    return experiment;
  }

  @FieldResolver(() => [Baseline], { description: "What it is compared against." })
  async baselines(@Root() { id }: Row, @Ctx() { db }: Context): Promise<Baseline[]> {
    const [links, counts] = await Promise.all([baselinesOf(db, id), baselineCounts(db, id)]);
    return [...groupBy(links, ({ name }) => name)].map(([name, own]) => ({
      ...{ ...own[0], runs: 0, runsLeft: 0 },
      ...counts.find((count) => count.name === name),
      missing: own.some(({ variantId }) => variantId === null),
    }));
  }

  @FieldResolver(() => [Experiment], {
    description:
      "The experiments that are compared against its runs, and would lose them if it were deleted.",
  })
  comparedBy(@Root() { id }: Row, @Ctx() { db }: Context): Promise<Row[]> {
    return comparedBy(db, id);
  }
}

import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import type {
  Experiment as ExperimentRow,
  Variant as VariantRow,
} from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { requireFound } from "../../platform/validation.ts";
import { withIds } from "../queue/jobs.ts";
import { requireRun, type RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { cancelRuns, requireManagedExperiment } from "./lifecycle.ts";
import { experimentById, variantById } from "./store.ts";
import { Experiment, Variant } from "./types.ts";

/** What a run has through its experiment: its settings, and the right to cancel it. */
@Resolver(() => Run)
export class ExperimentRunResolver {
  @FieldResolver(() => Experiment, { description: "What it belongs to." })
  async experiment(@Root() run: RunRow, @Ctx() { db }: Context): Promise<ExperimentRow> {
    return requireFound(await experimentById(db, run.experimentId), "experiment", run.experimentId);
  }

  @FieldResolver(() => Variant, { description: "Its algorithm and settings." })
  async variant(@Root() run: RunRow, @Ctx() { db }: Context): Promise<VariantRow> {
    return requireFound(await variantById(db, run.variantId), "variant", run.variantId);
  }

  @Mutation(() => Run, {
    description: "Stops a run, which keeps its best tour so far. One that has ended stays as it is.",
  })
  async cancelRun(
    @Arg("id", () => ID, { description: "The run's id." }) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<RunRow> {
    const run = await requireRun(db, id);
    await requireManagedExperiment(db, actor, String(run.experimentId));
    await cancelRuns(db, run.experimentId, withIds([run.id]));
    return requireRun(db, id);
  }
}

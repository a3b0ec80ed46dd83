import {
  Arg,
  Args,
  Ctx,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import type { Experiment as Row } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { WatchArgs } from "../../platform/graphql/watch-args.ts";
import { toRowId } from "../../platform/validation.ts";
import { hasEnded } from "../runs/store.ts";
import { REQUEST_ID } from "../queue/requests.ts";
import { startOnce } from "./create.ts";
import { draftDemo } from "./demo.ts";
import { draftExperiment } from "./draft.ts";
import { StartExperimentInput, UpdateExperimentInput } from "./input-types.ts";
import {
  cancelExperiment,
  deleteExperiment,
  requireManagedExperiment,
  retryRuns,
  updateExperiment,
} from "./lifecycle.ts";
import { groupCountsOf, statusOf, totalCounts } from "./run-counts.ts";
import { experimentById, requireExperiment } from "./store.ts";
import { Experiment } from "./types.ts";

const UPDATE_INTERVAL_MS = 200;
const EXPERIMENT_ID = { description: "The experiment's id." };

function watchExperiment({
  args,
  context: { db, changes },
}: SubscribeResolverData<unknown, WatchArgs, Context>): AsyncIterable<Row> {
  return changes.watch({
    topics: [`experiment:${toRowId(args.id)}`],
    intervalMs: UPDATE_INTERVAL_MS,
    read: () => requireExperiment(db, args.id),
    isLast: async (experiment) =>
      hasEnded(statusOf(totalCounts(await groupCountsOf(db, experiment)))) && !args.keepOpen,
  });
}

@Resolver()
export class ExperimentResolver {
  @Query(() => Experiment, { nullable: true, description: "Null if there is none with this id." })
  experiment(@Arg("id", () => ID, EXPERIMENT_ID) id: string, @Ctx() { db }: Context): Promise<Row | null> {
    return experimentById(db, toRowId(id));
  }

  @Mutation(() => Experiment, { description: "Queues the runs and returns at once." })
  startExperiment(
    @Arg("input", () => StartExperimentInput, { description: "What to run." }) input: StartExperimentInput,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<Row> {
    return startOnce(context, requestId, ["startExperiment", input], () =>
      draftExperiment(context.db, context.actor, input),
    );
  }

  @Mutation(() => Experiment, {
    description:
      "Queues a small comparison: on benchmark instances if the catalogue is downloaded, else on synthetic ones.",
  })
  startDemo(
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<Row> {
    return startOnce(context, requestId, ["startDemo"], () => draftDemo(context.db, context.actor));
  }

  @Mutation(() => Experiment, {
    description:
      "Stops every run that has not ended. Results so far are kept. An external experiment takes no more runs.",
  })
  async cancelExperiment(
    @Arg("id", () => ID, EXPERIMENT_ID) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    const experiment = await requireManagedExperiment(db, actor, id);
    await cancelExperiment(db, experiment);
    return experiment;
  }

  @Mutation(() => Experiment, { description: "Queues the failed runs again." })
  async retryExperiment(
    @Arg("id", () => ID, EXPERIMENT_ID) id: string,
    @Arg("includeCancelled", () => Boolean, { description: "The cancelled ones too.", defaultValue: false })
    includeCancelled: boolean,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    const experiment = await requireManagedExperiment(db, actor, id);
    await retryRuns(db, experiment, includeCancelled ? ["FAILED", "CANCELLED"] : ["FAILED"]);
    return experiment;
  }

  @Mutation(() => Experiment, { description: "Changes the name, the notes or the tags, or archives it." })
  async updateExperiment(
    @Arg("id", () => ID, EXPERIMENT_ID) id: string,
    @Arg("input", () => UpdateExperimentInput, { description: "What to change." })
    input: UpdateExperimentInput,
    @Ctx() { db, actor }: Context,
  ): Promise<Row> {
    return updateExperiment(db, (await requireManagedExperiment(db, actor, id)).id, input);
  }

  @Mutation(() => ID, { description: "Deletes it with all its runs, for good, and returns its id." })
  async deleteExperiment(
    @Arg("id", () => ID, EXPERIMENT_ID) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    await deleteExperiment(db, (await requireManagedExperiment(db, actor, id)).id);
    return id;
  }

  @Subscription(() => Experiment, {
    subscribe: watchExperiment,
    description:
      "An experiment's progress, up to five times a second. It completes when every run has ended.",
  })
  experimentUpdated(@Root() experiment: Row, @Args(() => WatchArgs) _args: WatchArgs): Row {
    return experiment;
  }
}

import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import { cancelRuns, managedExperiment } from "../experiments/lifecycle.ts";
import type { Page } from "../graphql/connection.ts";
import type { Context } from "../graphql/context.ts";
import { Optional, Required } from "../graphql/decorators.ts";
import { toRowId } from "../graphql/input.ts";
import { withIds } from "../worker/queue.ts";
import { RunsArgs } from "./list-types.ts";
import { listRuns } from "./listing.ts";
import { hasEnded, requireRun, runById, type RunRow } from "./queries.ts";
import { Run, RunConnection } from "./types.ts";

const UPDATE_INTERVAL_MS = 100;
const RUN_ID = { description: "The run's id." };

@ArgsType()
export class WatchArgs {
  @Required(() => ID, "What to watch.")
  id!: string;

  @Optional(() => Boolean, "Go on after it has ended, to hear of a retry or a new name.", {
    defaultValue: false,
  })
  keepOpen?: boolean | null;
}

async function watchRun({
  args,
  context,
}: SubscribeResolverData<unknown, WatchArgs, Context>): Promise<AsyncIterable<RunRow>> {
  const read = (): Promise<RunRow> => requireRun(context.db, args.id);
  const { id, experimentId } = await read();
  return context.changes.watch({
    topics: [`run:${id}`, `runs-of:${experimentId}`],
    intervalMs: UPDATE_INTERVAL_MS,
    read,
    isLast: (run) => !args.keepOpen && hasEnded(run.status),
  });
}

@Resolver()
export class RunResolver {
  @Query(() => Run, { nullable: true, description: "Null if there is none with this id." })
  run(@Arg("id", () => ID, RUN_ID) id: string, @Ctx() { db }: Context): Promise<RunRow | null> {
    return runById(db, toRowId(id));
  }

  @Query(() => RunConnection, { description: "The runs of all experiments." })
  runs(@Args(() => RunsArgs) args: RunsArgs, @Ctx() { db }: Context): Promise<Page<RunRow>> {
    return listRuns(db, args);
  }

  @Mutation(() => Run, {
    description: "Stops a run, which keeps its best tour so far. One that has ended stays as it is.",
  })
  async cancelRun(@Arg("id", () => ID, RUN_ID) id: string, @Ctx() { db, actor }: Context): Promise<RunRow> {
    const run = await requireRun(db, id);
    await managedExperiment(db, actor, String(run.experimentId));
    await cancelRuns(db, run.experimentId, withIds([run.id]));
    return requireRun(db, id);
  }

  @Subscription(() => Run, {
    subscribe: watchRun,
    description: "A run's progress, up to ten times a second. It completes when the run has ended.",
  })
  runUpdated(@Root() run: RunRow, @Args(() => WatchArgs) _args: WatchArgs): RunRow {
    return run;
  }
}

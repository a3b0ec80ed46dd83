import {
  Arg,
  Args,
  Ctx,
  ID,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import type { Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { WatchArgs } from "../../platform/graphql/watch-args.ts";
import { toRowId } from "../../platform/validation.ts";
import { listRuns } from "./list-store.ts";
import { RunsArgs } from "./list-types.ts";
import { hasEnded, requireRun, runById, type RunRow } from "./store.ts";
import { Run, RunConnection } from "./types.ts";

const UPDATE_INTERVAL_MS = 100;
const RUN_ID = { description: "The run's id." };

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

  @Subscription(() => Run, {
    subscribe: watchRun,
    description: "A run's progress, up to ten times a second. It completes when the run has ended.",
  })
  runUpdated(@Root() run: RunRow, @Args(() => WatchArgs) _args: WatchArgs): RunRow {
    return run;
  }
}

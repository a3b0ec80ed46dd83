import {
  Ctx,
  GraphQLISODateTime,
  ID,
  Int,
  ObjectType,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import type { Context } from "../graphql/context.ts";
import { Required } from "../graphql/decorators.ts";
import { PROGRAM_VERSION } from "../paths.ts";
import { liveWorkers } from "./presence.ts";

const CHANGE_INTERVAL_MS = 500;

@ObjectType({ description: "A process that takes runs: a server's own, or an `arplab worker`." })
class Worker {
  @Required(() => ID, "New at every start.")
  id!: string;

  @Required(() => String, "The name of its machine.")
  host!: string;

  @Required(() => Int, "How many runs it can do at once.")
  threads!: number;

  @Required(() => Int, "How many it is doing.")
  running!: number;

  @Required(() => String, "Its version of arplab.")
  programVersion!: string;

  @Required(() => GraphQLISODateTime, "When it started.")
  startedAt!: Date;
}

function watchEverything({ context }: SubscribeResolverData<unknown, object, Context>): AsyncIterable<Date> {
  return context.changes.watch({
    topics: ["*"],
    intervalMs: CHANGE_INTERVAL_MS,
    read: async () => new Date(),
  });
}

@Resolver()
export class WorkerResolver {
  @Query(() => [Worker], { description: "The workers that are alive." })
  workers(@Ctx() { db }: Context): Promise<Worker[]> {
    return liveWorkers(db);
  }

  @Query(() => String, { description: "This server's version of arplab." })
  version(): string {
    return PROGRAM_VERSION;
  }

  @Subscription(() => GraphQLISODateTime, {
    subscribe: watchEverything,
    description:
      "The time, whenever any run, experiment, instance, member or worker has changed, up to twice a second: a cue to query again.",
  })
  changed(@Root() time: Date): Date {
    return time;
  }
}

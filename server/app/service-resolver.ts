import {
  GraphQLISODateTime,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import type { Context } from "../platform/graphql/context.ts";
import { PROGRAM_VERSION } from "../platform/paths.ts";

const CHANGE_INTERVAL_MS = 500;

function watchEverything({ context }: SubscribeResolverData<unknown, object, Context>): AsyncIterable<Date> {
  return context.changes.watch({
    topics: ["*"],
    intervalMs: CHANGE_INTERVAL_MS,
    read: async () => new Date(),
  });
}

/** What is about the server as a whole, and belongs to no feature. */
@Resolver()
export class ServiceResolver {
  @Query(() => String, { description: "This server's version of arplab." })
  version(): string {
    return PROGRAM_VERSION;
  }

  @Subscription(() => GraphQLISODateTime, {
    subscribe: watchEverything,
    description:
      "The time, whenever any run, experiment, instance, member or worker has changed, up to twice a second: a signal to query again.",
  })
  changed(@Root() time: Date): Date {
    return time;
  }
}

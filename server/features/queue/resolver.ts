import { Ctx, Query, Resolver } from "type-graphql";
import type { Context } from "../../platform/graphql/context.ts";
import { Worker } from "./types.ts";
import { liveWorkers } from "./worker-store.ts";

@Resolver()
export class WorkerResolver {
  @Query(() => [Worker], { description: "The workers that are alive." })
  workers(@Ctx() { db }: Context): Promise<Worker[]> {
    return liveWorkers(db);
  }
}

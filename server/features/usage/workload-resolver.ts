import { Args, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import { batched, oneBy } from "../../platform/database/batched.ts";
import type { Experiment as ExperimentRow } from "../../platform/database/generated/client.ts";
import { offsetPage, type Page } from "../../platform/database/paging.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { loadOwner } from "../access/store.ts";
import { Member } from "../access/types.ts";
import { findDesigns, type DesignRow } from "../design/store.ts";
import { Design } from "../design/types.ts";
import { experimentById } from "../experiments/store.ts";
import { Experiment } from "../experiments/types.ts";
import { openWork, type OpenWork } from "../queue/workload-store.ts";
import { Work, WorkConnection } from "./types.ts";

const designById = batched<number, DesignRow | null>(async (db, ids) =>
  oneBy(await findDesigns(db, { where: { id: { in: ids } } }), ({ id }) => id),
);

@Resolver()
export class WorkloadResolver {
  @Query(() => WorkConnection, {
    complexity: 100,
    description:
      "Who is running what, and what waits for a worker: each member's oldest, then each one's second, and so on.",
  })
  async workload(@Args(() => PageArgs) args: PageArgs, @Ctx() { db }: Context): Promise<Page<OpenWork>> {
    const all = await openWork(db);
    return offsetPage(
      args,
      async (skip, take) => all.slice(skip, skip + take),
      async () => all.length,
    );
  }
}

@Resolver(() => Work)
export class WorkFields {
  @FieldResolver(() => Experiment, { nullable: true, description: "Null for a design." })
  async experiment(@Root() { kind, id }: OpenWork, @Ctx() { db }: Context): Promise<ExperimentRow | null> {
    return kind === "experiment" ? experimentById(db, id) : null;
  }

  @FieldResolver(() => Design, { nullable: true, description: "Null for an experiment." })
  async design(@Root() { kind, id }: OpenWork, @Ctx() { db }: Context): Promise<DesignRow | null> {
    return kind === "design" ? designById(db, id) : null;
  }

  @FieldResolver(() => Member, { nullable: true, description: "Whose share of the threads it uses." })
  owner(@Root() work: OpenWork, @Ctx() { db }: Context): Promise<Member | null> {
    return loadOwner(db, work);
  }
}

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
import { requireOwner } from "../../platform/actor.ts";
import { offsetPage, type Page } from "../../platform/database/paging.ts";
import { PageArgs } from "../../platform/graphql/connection.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { createOnce, REQUEST_ID } from "../queue/requests.ts";
import { hasEnded } from "../runs/store.ts";
import { finishDesign } from "./finish.ts";
import { startDesign } from "./start.ts";
import { findDesign, findDesigns, requireDesign, type DesignRow } from "./store.ts";
import { Design, DesignConnection, DesignMissionInput } from "./types.ts";

const UPDATE_INTERVAL_MS = 200;
const DESIGN_ID = { description: "The design's id." };

async function watchDesign({
  args,
  context,
}: SubscribeResolverData<unknown, { id: string }, Context>): Promise<AsyncIterable<DesignRow>> {
  const read = (): Promise<DesignRow> => requireDesign(context.db, args.id);
  const { id } = await read();
  const isLast = ({ status }: DesignRow): boolean => hasEnded(status);
  return context.changes.watch({ topics: [`design:${id}`], intervalMs: UPDATE_INTERVAL_MS, read, isLast });
}

@Resolver()
export class DesignResolver {
  @Query(() => Design, { nullable: true, description: "Null if there is none with this id." })
  design(@Arg("id", () => ID, DESIGN_ID) id: string, @Ctx() { db }: Context): Promise<DesignRow | null> {
    return findDesign(db, id);
  }

  @Query(() => DesignConnection, {
    description: "The newest first. A design is deleted with its experiment.",
  })
  designs(@Args(() => PageArgs) args: PageArgs, @Ctx() { db }: Context): Promise<Page<DesignRow>> {
    return offsetPage(
      args,
      (skip, take) => findDesigns(db, { skip, take, orderBy: { id: "desc" } }),
      () => db.design.count(),
    );
  }

  @Mutation(() => Design, { description: "Queues a search that chooses targets, their order and all dates." })
  async designMission(
    @Arg("input", () => DesignMissionInput, { description: "What to design." }) input: DesignMissionInput,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<DesignRow> {
    const request = { requestId, content: ["designMission", input], makes: "designId" } as const;
    const id = await createOnce(context, request, (creating) => startDesign(context, input, creating));
    return requireDesign(context.db, id);
  }

  @Mutation(() => Design, {
    description: "Ends a design with its tours so far. One that has ended stays as it is.",
  })
  async stopDesign(
    @Arg("id", () => ID, DESIGN_ID) id: string,
    @Ctx() { db, actor }: Context,
  ): Promise<DesignRow> {
    const design = await requireDesign(db, id);
    requireOwner(actor, design.ownerId, "design");
    await finishDesign(db, design.id);
    return requireDesign(db, id);
  }

  @Subscription(() => Design, {
    subscribe: watchDesign,
    description: "A design's tours, a few times a second. It completes when the design has ended.",
  })
  designUpdated(@Root() design: DesignRow, @Arg("id", () => ID, DESIGN_ID) _id: string): DesignRow {
    return design;
  }
}

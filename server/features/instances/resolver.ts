import { Arg, Args, Ctx, FieldResolver, Float, Mutation, Query, Resolver, Root } from "type-graphql";
import { paperBest } from "../../../shared/paper/tables.ts";
import { mayManage } from "../../platform/actor.ts";
import { containsText } from "../../platform/database/client.ts";
import { offsetPage, type Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { loadOwner } from "../access/store.ts";
import { Member } from "../access/types.ts";
import { findInstance } from "./lookup.ts";
import { deleteInstance, findStored, withAsteroids, type InstanceRecord } from "./store.ts";
import { Asteroid, Instance, InstanceConnection, InstancesArgs } from "./types.ts";

const NAME = { description: "Such as `30_42`, `demo:30_42`, `CATALOG:30_42` or the name of a list." };

@Resolver()
export class InstanceResolver {
  @Query(() => Instance, {
    nullable: true,
    complexity: 100,
    description: "A stored instance, or any draw. Null if the name is neither.",
  })
  instance(
    @Arg("name", () => String, NAME) name: string,
    @Ctx() { db }: Context,
  ): Promise<InstanceRecord | null> {
    return findInstance(db, name);
  }

  @Query(() => InstanceConnection, {
    description: "The stored instances, by kind, size and name. A draw is stored once it is used.",
  })
  instances(
    @Args(() => InstancesArgs) args: InstancesArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<InstanceRecord>> {
    const { kind, search, hasRuns } = args.filter ?? {};
    const where = {
      kind: kind ?? undefined,
      name: containsText(search),
      runs: hasRuns == null ? undefined : { [hasRuns ? "some" : "none"]: {} },
    };
    return offsetPage(
      args,
      (skip, take) =>
        findStored(db, { where, skip, take, orderBy: [{ kind: "asc" }, { size: "asc" }, { name: "asc" }] }),
      () => db.instance.count({ where }),
    );
  }

  @Mutation(() => String, {
    description: "Deletes a stored instance that has no runs, and returns its name.",
  })
  async deleteInstance(
    @Arg("name", () => String, NAME) name: string,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    await deleteInstance(db, actor, name);
    return name;
  }
}

@Resolver(() => Instance)
export class InstanceFields {
  @FieldResolver(() => Boolean, { description: "Whether its asteroids are made up." })
  synthetic(@Root() { kind }: InstanceRecord): boolean {
    return kind === "SYNTHETIC";
  }

  @FieldResolver(() => [Asteroid], {
    complexity: 200,
    description: "A tour lists 0-based positions in this list.",
  })
  async asteroids(@Root() record: InstanceRecord, @Ctx() { db }: Context): Promise<readonly Asteroid[]> {
    return (await withAsteroids(db, record)).asteroids;
  }

  @FieldResolver(() => Member, { nullable: true, description: "Who added it." })
  owner(@Root() record: InstanceRecord, @Ctx() { db }: Context): Promise<Member | null> {
    return loadOwner(db, record);
  }

  @FieldResolver(() => Boolean, { description: "Whether this request may delete it." })
  canManage(@Root() { ownerId }: InstanceRecord, @Ctx() { actor }: Context): boolean {
    return mayManage(actor, ownerId);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "The lowest value in Santucci (2024), km/s, under `arp-2022`.",
  })
  paperBest(@Root() { name }: InstanceRecord): number | null {
    return paperBest(name);
  }
}

import { Arg, Args, Ctx, FieldResolver, Float, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { checkInteger } from "../../shared/limits.ts";
import { paperBest } from "../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE } from "../../shared/problem/objective.ts";
import { mayManage } from "../access/actor.ts";
import { loadOwner } from "../access/members.ts";
import { Member } from "../access/types.ts";
import { containing } from "../database/client.ts";
import { MAX_PAGE_SIZE, offsetPage, type Page } from "../graphql/connection.ts";
import type { Context } from "../graphql/context.ts";
import { parseRunObjective } from "../planning/settings.ts";
import type { RunRow } from "../runs/queries.ts";
import { Run } from "../runs/types.ts";
import { bestRun, leaders } from "./leaderboard.ts";
import { deleteInstance, findInstance } from "./service.ts";
import { findStored, wholeInstance, type InstanceRecord } from "./store.ts";
import { Asteroid, Instance, InstanceConnection, InstancesArgs } from "./types.ts";

const NAME = { description: "Such as `30_42`, `demo:30_42`, `CATALOG:30_42` or the name of a list." };
const OBJECTIVE = {
  description: "`arp-2022`, `arp-2024` or `free-timing`.",
  defaultValue: DEFAULT_OBJECTIVE,
};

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
      name: containing(search),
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
    return (await wholeInstance(db, record)).asteroids;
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

  @FieldResolver(() => Run, { nullable: true, description: "The top of the leaderboard." })
  bestRun(
    @Root() { name }: InstanceRecord,
    @Arg("objective", () => String, OBJECTIVE) objective: string,
    @Ctx() { db }: Context,
  ): Promise<RunRow | null> {
    return bestRun(db, name, parseRunObjective(objective));
  }

  @FieldResolver(() => [Run], {
    complexity: 100,
    description: "The best ended run of each label, budget and source, best first.",
  })
  leaderboard(
    @Root() { name }: InstanceRecord,
    @Arg("objective", () => String, OBJECTIVE) objective: string,
    @Arg("first", () => Int, { description: "How many places.", defaultValue: 20 }) first: number,
    @Ctx() { db }: Context,
  ): Promise<RunRow[]> {
    checkInteger("first", first, 1, MAX_PAGE_SIZE);
    return leaders(db, name, { objective: parseRunObjective(objective), first });
  }
}

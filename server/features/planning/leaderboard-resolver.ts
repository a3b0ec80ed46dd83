import { Arg, Ctx, FieldResolver, Int, Resolver, Root } from "type-graphql";
import { checkInteger } from "../../../shared/limits.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import { MAX_PAGE_SIZE } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import type { InstanceRecord } from "../instances/store.ts";
import { Instance } from "../instances/types.ts";
import { filterObjective } from "../runs/filter.ts";
import type { RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { bestRun, leaders } from "./leaderboard-store.ts";

const OBJECTIVE = {
  description: "`arp-2022`, `arp-2024` or `free-timing`.",
  defaultValue: DEFAULT_OBJECTIVE,
};

@Resolver(() => Instance)
export class LeaderboardFields {
  @FieldResolver(() => Run, { nullable: true, description: "The top of the leaderboard." })
  bestRun(
    @Root() { name }: InstanceRecord,
    @Arg("objective", () => String, OBJECTIVE) objective: string,
    @Ctx() { db }: Context,
  ): Promise<RunRow | null> {
    return bestRun(db, name, filterObjective(objective, "objective"));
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
    return leaders(db, name, { objective: filterObjective(objective, "objective"), first });
  }
}

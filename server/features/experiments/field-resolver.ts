import { Args, Ctx, FieldResolver, Float, Resolver, Root } from "type-graphql";
import { mayManage } from "../../platform/actor.ts";
import type {
  Experiment as Row,
  Status as StatusName,
  Variant as VariantRow,
} from "../../platform/database/generated/client.ts";
import type { Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { loadOwner } from "../access/store.ts";
import { Member } from "../access/types.ts";
import { storedInstance, type InstanceRecord } from "../instances/store.ts";
import { Instance } from "../instances/types.ts";
import { listRunsOf } from "../runs/list-store.ts";
import { RunsArgs } from "../runs/list-types.ts";
import type { RunRow } from "../runs/store.ts";
import { RunConnection, Status } from "../runs/types.ts";
import { groupCountsOf, progressOf, statusOf, totalCounts } from "./run-counts.ts";
import { variantsOf } from "./store.ts";
import { secondsLeft } from "./time-left.ts";
import { Experiment, RunCounts, RunGroup, Variant } from "./types.ts";

@Resolver(() => Experiment)
export class ExperimentFields {
  @FieldResolver(() => Status, { description: "The state of its runs together." })
  async status(@Root() experiment: Row, @Ctx() { db }: Context): Promise<StatusName> {
    return statusOf(totalCounts(await groupCountsOf(db, experiment)));
  }

  @FieldResolver(() => RunCounts, { description: "Its runs by state." })
  async counts(@Root() experiment: Row, @Ctx() { db }: Context): Promise<RunCounts> {
    return totalCounts(await groupCountsOf(db, experiment));
  }

  @FieldResolver(() => [RunGroup], { description: "Its runs by instance and variant." })
  async groups(@Root() experiment: Row, @Ctx() { db }: Context): Promise<RunGroup[]> {
    return (await groupCountsOf(db, experiment)).map((group) => ({
      ...group,
      progress: progressOf([group]),
    }));
  }

  @FieldResolver(() => Float, { description: "The share of its runs that is done, from 0 to 1." })
  async progress(@Root() experiment: Row, @Ctx() { db }: Context): Promise<number> {
    return progressOf(await groupCountsOf(db, experiment));
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "An estimate, given the work that shares the workers now. Null once it has ended, or while there is no worker.",
  })
  secondsLeft(@Root() experiment: Row, @Ctx() { db }: Context): Promise<number | null> {
    return secondsLeft(db, experiment);
  }

  @FieldResolver(() => [Instance], { description: "In the order given." })
  async instances(@Root() { instanceNames }: Row, @Ctx() { db }: Context): Promise<InstanceRecord[]> {
    const instances = await Promise.all(instanceNames.map((name) => storedInstance(db, name)));
    return instances.filter((instance) => instance !== null);
  }

  @FieldResolver(() => [Variant], { description: "In the order given." })
  variants(@Root() { id }: Row, @Ctx() { db }: Context): Promise<VariantRow[]> {
    return variantsOf(db, id);
  }

  @FieldResolver(() => RunConnection, { description: "Its runs." })
  runs(
    @Root() { id }: Row,
    @Args(() => RunsArgs) args: RunsArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<RunRow>> {
    return listRunsOf(db, id, args);
  }

  @FieldResolver(() => Member, {
    nullable: true,
    description: "Who made it. Null if that needed no token, or if they have left.",
  })
  owner(@Root() experiment: Row, @Ctx() { db }: Context): Promise<Member | null> {
    return loadOwner(db, experiment);
  }

  @FieldResolver(() => Boolean, {
    description: "Whether this request may cancel, retry, rename or delete it.",
  })
  canManage(@Root() { ownerId }: Row, @Ctx() { actor }: Context): boolean {
    return mayManage(actor, ownerId);
  }
}

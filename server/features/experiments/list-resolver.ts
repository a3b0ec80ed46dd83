import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import type { Experiment as Row } from "../../platform/database/generated/client.ts";
import { MAX_PAGE_SIZE, type Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { knownAlgorithms } from "../runs/filter.ts";
import { followExperiments } from "./follow.ts";
import { listExperiments, tagsInUse } from "./list-store.ts";
import { ExperimentFilter, ExperimentResult, ExperimentsArgs, Tag } from "./list-types.ts";
import { resultOf } from "./result.ts";
import { groupCountsOf } from "./run-counts.ts";
import { variantsOf } from "./store.ts";
import { Experiment, ExperimentConnection } from "./types.ts";

@Resolver(() => Experiment)
export class ExperimentListResolver {
  @Query(() => ExperimentConnection, { description: "Newest first, unless another order is given." })
  experiments(
    @Args(() => ExperimentsArgs) args: ExperimentsArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<Row>> {
    return listExperiments(db, args);
  }

  @Query(() => [Tag], { description: `The tags in use, at most ${MAX_PAGE_SIZE}, with the most used first.` })
  tags(@Ctx() { db }: Context): Promise<Tag[]> {
    return tagsInUse(db, MAX_PAGE_SIZE);
  }

  @Query(() => [String], {
    description: "What `runs` can be filtered by: the built-in algorithms' ids, and the team's own.",
  })
  algorithmNames(@Ctx() { db }: Context): Promise<string[]> {
    return knownAlgorithms(db);
  }

  @FieldResolver(() => ExperimentResult, { description: "Its outcome, for a list." })
  async result(@Root() experiment: Row, @Ctx() { db }: Context): Promise<ExperimentResult> {
    return resultOf(...(await Promise.all([variantsOf(db, experiment.id), groupCountsOf(db, experiment)])));
  }

  @Subscription(() => Experiment, {
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { filter?: ExperimentFilter }, Context>) =>
      followExperiments(context, args.filter),
    description:
      "Each experiment that is made or changes, if it then matches. Unlike the others, this sends nothing at first. With `active: false` it tells of each that ends, and of later edits to it.",
  })
  experimentsUpdated(
    @Root() experiment: Row,
    @Arg("filter", () => ExperimentFilter, { nullable: true, description: "Which to follow." })
    _filter: ExperimentFilter | null,
  ): Row {
    return experiment;
  }
}

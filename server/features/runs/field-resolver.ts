import { Arg, Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { checkInteger, MAX_BUDGET } from "../../../shared/limits.ts";
import { PAPER_OBJECTIVE, paperBest } from "../../../shared/paper/tables.ts";
import type { Tour } from "../../../shared/problem/tour.ts";
import { percentAbove } from "../../../shared/statistics/summary.ts";
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { requireFound } from "../../platform/validation.ts";
import { storedInstance, type InstanceRecord } from "../instances/store.ts";
import { Instance } from "../instances/types.ts";
import { unpackImprovements, unpackLegs, unpackTour } from "./codec.ts";
import { traceOf, type RunRow } from "./store.ts";
import { Evaluation, Improvement, Leg, Run } from "./types.ts";

@Resolver(() => Run)
export class RunFields {
  @FieldResolver(() => Instance, { description: "What it solves." })
  async instance(@Root() run: RunRow, @Ctx() { db }: Context): Promise<InstanceRecord> {
    return requireFound(await storedInstance(db, run.instanceName), "instance", run.instanceName);
  }

  @FieldResolver(() => [Int], {
    nullable: true,
    description: "The tour of `bestValue`: 0-based positions in the instance, without Earth.",
  })
  bestTour(@Root() run: RunRow): Tour | null {
    return unpackTour(run.packedTour);
  }

  @FieldResolver(() => [Leg], {
    nullable: true,
    description:
      "The timing of `bestTour`. Null also for an imported run whose best value our objective does not confirm.",
  })
  legs(@Root() run: RunRow): Leg[] | null {
    return unpackLegs(run.packedLegs);
  }

  @FieldResolver(() => [Improvement], { description: "Its convergence curve." })
  improvements(@Root() run: RunRow): Improvement[] {
    return unpackImprovements(run.packedImprovements);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "How far `bestValue` is above the best in Santucci (2024), percent. Null unless instance and objective are the paper's.",
  })
  gapToPaperPercent(@Root() { bestValue, instanceName, objective }: RunRow): number | null {
    const best = objective === PAPER_OBJECTIVE ? paperBest(instanceName) : null;
    return best === null || bestValue === null ? null : percentAbove(bestValue, best);
  }

  @FieldResolver(() => [Evaluation], {
    description: "Every evaluation, once the run is complete. An external run's come as it goes.",
  })
  trace(
    @Root() run: RunRow,
    @Arg("from", () => Int, { description: "The first evaluation wanted, 1-based.", defaultValue: 1 })
    from: number,
    @Arg("first", () => Int, {
      description: `How many, at most ${MAX_PAGE_SIZE}.`,
      defaultValue: DEFAULT_PAGE_SIZE,
    })
    first: number,
    @Ctx() { db }: Context,
  ): Promise<Evaluation[]> {
    checkInteger("from", from, 1, MAX_BUDGET + 1);
    checkInteger("first", first, 0, MAX_PAGE_SIZE);
    return traceOf(db, run.id, { from, first });
  }
}

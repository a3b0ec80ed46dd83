import type { GraphQLResolveInfo } from "graphql";
import { Arg, Ctx, FieldResolver, Float, Info, Int, Resolver, Root } from "type-graphql";
import { checkInteger, MAX_BUDGET } from "../../../shared/limits.ts";
import { PAPER_OBJECTIVE, paperBest } from "../../../shared/paper/tables.ts";
import { percentAbove } from "../../../shared/statistics/summary.ts";
import { toPositions } from "../../platform/database/packing.ts";
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../../platform/database/paging.ts";
import { hasRoomFor } from "../../platform/graphql/answer.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { selectedFields } from "../../platform/graphql/selection.ts";
import { requireFound } from "../../platform/validation.ts";
import { storedInstance, type InstanceRecord } from "../instances/store.ts";
import { Instance } from "../instances/types.ts";
import { unpackImprovements, unpackLegs } from "./codec.ts";
import { logOf, type RunRow } from "./store.ts";
import { toursDigestOf, traceLength, traceOf, type PackedEvaluation } from "./trace-store.ts";
import { Evaluation, Improvement, Leg, Run, RunLog } from "./types.ts";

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
  bestTour(@Root() run: RunRow): Uint16Array | null {
    return run.packedTour && toPositions(run.packedTour);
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

  @FieldResolver(() => RunLog, { nullable: true, description: "Only for a run of your own program." })
  log(@Root() { id }: RunRow, @Ctx() { db }: Context): Promise<RunLog | null> {
    return logOf(db, id);
  }

  @FieldResolver(() => String, {
    nullable: true,
    complexity: 1000,
    description:
      "SHA-256 of its tours end to end, as little-endian 16-bit positions. Null if none is stored.",
  })
  toursDigest(@Root() { id }: RunRow, @Ctx() { db }: Context): Promise<string | null> {
    return toursDigestOf(db, id);
  }

  @FieldResolver(() => [Evaluation], {
    description: "Every evaluation, once the run is complete. An external run's come as it goes.",
    // Its length is no part of the estimate: the run says what it really is, before anything is read.
    complexity: ({ childComplexity }) => 1 + childComplexity,
  })
  async trace(
    @Root() run: RunRow,
    @Arg("from", () => Int, { description: "The first evaluation wanted, 1-based.", defaultValue: 1 })
    from: number,
    @Arg("first", () => Int, {
      description: `How many, at most ${MAX_PAGE_SIZE}.`,
      defaultValue: DEFAULT_PAGE_SIZE,
    })
    first: number,
    @Ctx() { db }: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<PackedEvaluation[]> {
    checkInteger("from", from, 1, MAX_BUDGET + 1);
    checkInteger("first", first, 0, MAX_PAGE_SIZE);
    const [fields, length] = [selectedFields(info), traceLength(run, from, first)];
    const tours = fields.filter((name) => name === "tour").length;
    const size = (run.packedTour?.length ?? 0) / Uint16Array.BYTES_PER_ELEMENT;
    if (!(await hasRoomFor(info, length * (1 + fields.length), length * tours * size))) return [];
    return traceOf(db, run.id, { from, first, withTours: tours > 0 });
  }
}

import { Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { c3Of } from "../../../shared/design/headline.ts";
import { visitedTargets } from "../../../shared/design/visited-targets.ts";
import { mayManage } from "../../platform/actor.ts";
import type { Experiment as ExperimentRow } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { experimentById } from "../experiments/store.ts";
import { Experiment } from "../experiments/types.ts";
import { Mission } from "../instances/types.ts";
import { runById, type RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { nameOf, type DesignRow, type DesignSnapshot } from "./store.ts";
import { Design, DesignedTour, LooserLimit, ShorterFlight, VisitedTarget } from "./types.ts";

@Resolver(() => Design)
export class DesignFields {
  @FieldResolver(() => String, { description: "The name given, or else one with its id." })
  name(@Root() design: DesignRow): string {
    return nameOf(design);
  }

  @FieldResolver(() => Mission, { description: "Its settings, defaults included." })
  mission(@Root() { request, snapshot }: DesignRow): Mission {
    return snapshot?.mission ?? request.mission;
  }

  @FieldResolver(() => String, { nullable: true, description: "As given to `designMission`." })
  fileName(@Root() { request }: DesignRow): string | null {
    return request.fileName ?? null;
  }

  @FieldResolver(() => Int, { description: "The seed of the search." })
  seed(@Root() { request }: DesignRow): number {
    return request.settings.seed;
  }

  @FieldResolver(() => [DesignedTour], {
    description: "The best so far, then its distinct alternatives.",
  })
  tours(@Root() { snapshot }: DesignRow): DesignSnapshot["tours"] {
    return snapshot?.tours ?? [];
  }

  @FieldResolver(() => [String], { description: "What was left out, and how to read the figures." })
  notes(@Root() { snapshot }: DesignRow): readonly string[] {
    return snapshot?.notes ?? [];
  }

  @FieldResolver(() => Float, { description: "The share done, from 0 to 1." })
  progress(@Root() { snapshot }: DesignRow): number {
    return snapshot?.progress ?? 0;
  }

  @FieldResolver(() => Float, { description: "The time that it has searched for, seconds." })
  seconds(@Root() { snapshot }: DesignRow): number {
    return snapshot?.seconds ?? 0;
  }

  @FieldResolver(() => Int, {
    description: "Give it to `designMission`, with the same settings, to get these tours again.",
  })
  work(@Root() { snapshot }: DesignRow): number {
    return snapshot?.work ?? 0;
  }

  @FieldResolver(() => Experiment, {
    nullable: true,
    description: "It holds the runs, once the design has ended.",
  })
  async experiment(
    @Root() { experimentId }: DesignRow,
    @Ctx() { db }: Context,
  ): Promise<ExperimentRow | null> {
    return experimentId === null ? null : experimentById(db, experimentId);
  }

  @FieldResolver(() => Boolean, { description: "Whether this request may stop it." })
  canManage(@Root() { ownerId }: DesignRow, @Ctx() { actor }: Context): boolean {
    return mayManage(actor, ownerId);
  }
}

@Resolver(() => DesignedTour)
export class DesignedTourFields {
  @FieldResolver(() => [VisitedTarget], { description: "Its asteroids in visiting order, with their sizes." })
  targets(@Root() tour: DesignSnapshot["tours"][number]): VisitedTarget[] {
    return visitedTargets(tour);
  }

  @FieldResolver(() => [LooserLimit], {
    description: "Defaults that hold it back. They are tried for the best tour of a completed design.",
  })
  looserLimits(@Root() { looserLimits }: DesignSnapshot["tours"][number]): readonly LooserLimit[] {
    return looserLimits ?? [];
  }

  @FieldResolver(() => Float, { description: "The launch energy, which is the square of v∞, km²/s²." })
  c3Km2PerS2(@Root() tour: DesignSnapshot["tours"][number]): number {
    return c3Of(tour);
  }

  @FieldResolver(() => [ShorterFlight], {
    description:
      "Ever shorter and dearer tours. They are tried for the best tour of a completed design with `maxFlightDays`.",
  })
  shorterFlights(@Root() { shorterFlights }: DesignSnapshot["tours"][number]): readonly ShorterFlight[] {
    return shorterFlights ?? [];
  }

  @FieldResolver(() => Run, {
    nullable: true,
    description: "The tour as an ordinary run, once the design has ended.",
  })
  async run(
    @Root() { runId }: DesignSnapshot["tours"][number],
    @Ctx() { db }: Context,
  ): Promise<RunRow | null> {
    return runId === undefined ? null : runById(db, runId);
  }
}

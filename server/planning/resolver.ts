import { Arg, Ctx, Float, ID, InputType, Int, Mutation, Resolver } from "type-graphql";
import { ArpError } from "../../shared/errors.ts";
import { FREE_TIMING } from "../../shared/planner/info.ts";
import { checkPlanSettings, MAX_EXACT_SIZE } from "../../shared/planner/settings.ts";
import { MAX_NAME_LENGTH } from "../../shared/problem/asteroid.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../shared/problem/objective.ts";
import type { Solution } from "../../shared/problem/tour.ts";
import { ownerIdOf } from "../access/actor.ts";
import { createExperiment, type VariantDraft } from "../experiments/create.ts";
import type { Context } from "../graphql/context.ts";
import { describedEnum, Optional, Required } from "../graphql/decorators.ts";
import { requireInstance } from "../instances/service.ts";
import { wholeInstance } from "../instances/store.ts";
import { unpackTour } from "../runs/codec.ts";
import { requireRun, solutionOf, type RunRow } from "../runs/queries.ts";
import { Run } from "../runs/types.ts";
import { planSettings, planVariant } from "./settings.ts";

/** A proof is no use unless it is finished, so its time limit is only a safeguard. */
const EXACT_SECONDS = 3600;

const PlanMode = describedEnum("PlanMode", "What the planner is to find.", {
  BEAM: "A good tour under the benchmark objective.",
  FREE_TIMING: "A good tour with all its times chosen together, under the objective `free-timing`.",
  EXACT: `The proved optimum of the benchmark objective, for at most ${MAX_EXACT_SIZE} asteroids.`,
});

@InputType({ description: "A task for the planner." })
class PlanTourInput {
  @Required(() => String, "The instance's name.")
  instance!: string;

  @Optional(() => PlanMode, "What to find.", { defaultValue: "BEAM" })
  mode?: keyof typeof PlanMode | null;

  @Optional(() => Float, "The time limit, seconds: 10 unless given, or an hour for a proof.")
  seconds?: number | null;

  @Optional(() => Int, "The seed of its local search.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(() => String, "`arp-2022` or `arp-2024`. Free timing ignores it.", {
    defaultValue: DEFAULT_OBJECTIVE,
  })
  objective?: string | null;

  @Optional(
    () => Int,
    "The `work` of an earlier run with the same settings: repeats that run, and ignores the clock.",
  )
  work?: number | null;
}

@Resolver()
export class PlanningResolver {
  @Mutation(() => Run, { description: "Queues one run of the planner, in an experiment of its own." })
  planTour(
    @Arg("input", () => PlanTourInput, { description: "What to plan." }) input: PlanTourInput,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const mode = input.mode ?? "BEAM";
    const seconds = input.seconds ?? (mode === "EXACT" ? EXACT_SECONDS : undefined);
    const objective = parseObjective(input.objective ?? DEFAULT_OBJECTIVE);
    const variant = planVariant(mode, { seconds, work: input.work ?? undefined });
    return startPlan(
      context,
      input.instance,
      variant,
      mode === "FREE_TIMING" ? FREE_TIMING : objective,
      input.seed ?? 1,
    );
  }

  @Mutation(() => Run, {
    description: "Queues a new run that keeps this run's best order and chooses all its times together.",
  })
  async retimeRun(
    @Arg("id", () => ID, { description: "The run whose tour to retime." }) id: string,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const run = await requireRun(context.db, id);
    const start = solutionOf(run) ?? (await evaluateBestTour(context, run));
    return startPlan(context, run.instanceName, planVariant("RETIME", {}, start), FREE_TIMING, 1);
  }
}

/** For an imported run that has a tour but no legs. */
async function evaluateBestTour({ db, evaluators }: Context, run: RunRow): Promise<Solution> {
  const tour = unpackTour(run.packedTour);
  if (!tour) throw new ArpError("BAD_USER_INPUT", "This run has no tour yet. Wait for its first.", "id");
  const instance = await wholeInstance(db, await requireInstance(db, run.instanceName, "id"));
  const { best } = await evaluators.use((thread) =>
    thread.call("evaluate", { instance, objective: run.objective, tours: [tour] }),
  );
  return best;
}

async function startPlan(
  { db, actor }: Context,
  instanceName: string,
  variant: VariantDraft,
  objective: string,
  seed: number,
): Promise<RunRow> {
  const instance = await requireInstance(db, instanceName, "instance");
  try {
    checkPlanSettings(instance.size, planSettings(variant, seed));
  } catch (error) {
    throw error instanceof ArpError && error.field === "exact"
      ? new ArpError(error.code, error.message, "mode")
      : error;
  }
  const name = [...`${variant.label} on ${instance.name}`].slice(0, MAX_NAME_LENGTH / 2).join("");
  const experiment = {
    kind: "PLAN",
    name,
    objective,
    seed,
    repetitions: 1,
    ownerId: ownerIdOf(actor),
  } as const;
  const run = await db.$transaction(async (tx) => {
    const { id } = await createExperiment(tx, { experiment, instances: [instance], variants: [variant] });
    return tx.run.findFirstOrThrow({ where: { experimentId: id } });
  });
  return requireRun(db, run.id);
}

import { Arg, Ctx, ID, Mutation, Resolver } from "type-graphql";
import { ArpError } from "../../../shared/errors.ts";
import { FREE_TIMING } from "../../../shared/planner/info.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../shared/problem/objective.ts";
import type { Solution } from "../../../shared/problem/tour.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { planVariant } from "../experiments/planner-variant.ts";
import { requireInstance } from "../instances/lookup.ts";
import { withAsteroids } from "../instances/store.ts";
import { REQUEST_ID } from "../queue/requests.ts";
import { unpackTour } from "../runs/codec.ts";
import { requireRun, solutionOf, type RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { draftPlan, startPlan } from "./start.ts";
import { PlanTourInput } from "./types.ts";

const RUN_TASKS: TaskModule<typeof import("../runs/tasks.ts")> = { url: builtModule("features/runs/tasks") };
/** A proof is no use unless it is finished, so its time limit is only a safeguard. */
const EXACT_SECONDS = 3600;

@Resolver()
export class PlanningResolver {
  @Mutation(() => Run, { description: "Queues one run of the planner, in an experiment of its own." })
  planTour(
    @Arg("input", () => PlanTourInput, { description: "What to plan." }) input: PlanTourInput,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    const mode = input.mode ?? "BEAM";
    const seconds = input.seconds ?? (mode === "EXACT" ? EXACT_SECONDS : undefined);
    const objective = parseObjective(input.objective ?? DEFAULT_OBJECTIVE);
    const variant = planVariant(mode, { seconds, work: input.work ?? undefined });
    return startPlan(context, requestId, ["planTour", input], () =>
      draftPlan(
        context,
        input.instance,
        variant,
        mode === "FREE_TIMING" ? FREE_TIMING : objective,
        input.seed ?? 1,
      ),
    );
  }

  @Mutation(() => Run, {
    description: "Queues a new run that keeps this run's best order and chooses all its times together.",
  })
  retimeRun(
    @Arg("id", () => ID, { description: "The run whose tour to retime." }) id: string,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() context: Context,
  ): Promise<RunRow> {
    return startPlan(context, requestId, ["retimeRun", id], async () => {
      const run = await requireRun(context.db, id);
      const start = solutionOf(run) ?? (await evaluateBestTour(context, run));
      return draftPlan(context, run.instanceName, planVariant("RETIME", {}, start), FREE_TIMING, 1);
    });
  }
}

/** For an imported run that has a tour but no legs. */
async function evaluateBestTour({ db, computeThreads }: Context, run: RunRow): Promise<Solution> {
  const tour = unpackTour(run.packedTour);
  if (!tour)
    throw new ArpError("BAD_USER_INPUT", "This run has not found a tour yet. Try again when it has.", "id");
  const instance = await withAsteroids(db, await requireInstance(db, run.instanceName, "id"));
  const { best } = await computeThreads.run(RUN_TASKS, "evaluate", {
    instance,
    objective: run.objective,
    tours: [tour],
  });
  return best;
}

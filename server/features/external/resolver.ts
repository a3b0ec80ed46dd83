import { Arg, Ctx, ID, Int, Mutation, Resolver } from "type-graphql";
import type { Experiment as ExperimentRow } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { Experiment } from "../experiments/types.ts";
import { requireRun, type RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { evaluateTours, finishExternalRun } from "./evaluate.ts";
import { createExternalExperiment, openExternalRun } from "./open.ts";
import { EvaluatedTours, ExternalExperimentInput, OpenExternalRunInput } from "./types.ts";

const RUN_ID = { description: "The id that `openExternalRun` gave." };

@Resolver()
export class ExternalResolver {
  @Mutation(() => Experiment, { description: "Makes an empty experiment for `openExternalRun`." })
  createExternalExperiment(
    @Arg("input", () => ExternalExperimentInput, { description: "Its settings." })
    input: ExternalExperimentInput,
    @Ctx() { db, actor }: Context,
  ): Promise<ExperimentRow> {
    return createExternalExperiment(db, actor, input);
  }

  @Mutation(() => Run, {
    description:
      "Opens a run that your program drives. The same algorithm, instance and seed give the same run again.",
  })
  async openExternalRun(
    @Arg("input", () => OpenExternalRunInput, { description: "Which run." }) input: OpenExternalRunInput,
    @Ctx() { db, actor }: Context,
  ): Promise<RunRow> {
    return requireRun(db, await openExternalRun(db, actor, input));
  }

  @Mutation(() => EvaluatedTours, {
    description: "Evaluates tours, charges them to the run's budget and records them: all, or none.",
  })
  evaluateTours(
    @Arg("run", () => ID, RUN_ID) run: string,
    @Arg("requestId", () => String, {
      description: "Unique within the run. A retry with the same id gets the same values, free of charge.",
    })
    requestId: string,
    @Arg("tours", () => [[Int]], {
      description: "Each lists 0-based positions in the instance, in visiting order.",
    })
    tours: number[][],
    @Ctx() context: Context,
  ): Promise<EvaluatedTours> {
    return evaluateTours(context, run, requestId, tours);
  }

  @Mutation(() => Run, { description: "Completes a run before its budget is spent." })
  async finishExternalRun(
    @Arg("id", () => ID, RUN_ID) run: string,
    @Ctx() { db, actor }: Context,
  ): Promise<RunRow> {
    await finishExternalRun(db, actor, run);
    return requireRun(db, run);
  }
}

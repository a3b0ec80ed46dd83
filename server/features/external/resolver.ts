import { Arg, Ctx, ID, Int, Mutation, Resolver } from "type-graphql";
import type { Experiment as ExperimentRow } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { requireExperiment } from "../experiments/store.ts";
import { Experiment } from "../experiments/types.ts";
import { createOnce, REQUEST_ID } from "../queue/requests.ts";
import { requireRun, type RunRow } from "../runs/store.ts";
import { Run } from "../runs/types.ts";
import { evaluateTours, failExternalRun, finishExternalRun, logExternalRun } from "./evaluate.ts";
import { createExternalExperiment, openExternalRun } from "./open.ts";
import { queueExternalRuns } from "./queue.ts";
import {
  ATTEMPT,
  EvaluatedTours,
  ExternalExperimentInput,
  OpenExternalRunInput,
  QueueExternalRunsInput,
  RunLogInput,
} from "./types.ts";

const RUN_ID = { description: "The id that `openExternalRun` gave." };
const OPTIONAL_ATTEMPT = { description: ATTEMPT, nullable: true };

@Resolver()
export class ExternalResolver {
  @Mutation(() => Experiment, { description: "Makes an empty experiment for `openExternalRun`." })
  async createExternalExperiment(
    @Arg("input", () => ExternalExperimentInput, { description: "Its settings." })
    input: ExternalExperimentInput,
    @Arg("requestId", () => String, REQUEST_ID) requestId: string | null,
    @Ctx() { db, actor }: Context,
  ): Promise<ExperimentRow> {
    const request = {
      requestId,
      content: ["createExternalExperiment", input],
      makes: "experimentId",
    } as const;
    const id = await createOnce({ db, actor }, request, (creating) =>
      createExternalExperiment(actor, input, creating),
    );
    return requireExperiment(db, id);
  }

  @Mutation(() => Int, {
    description:
      "Shows runs as queued until your program opens them, and returns the number of this attempt. Those that exist " +
      "and are not complete are emptied, to start over. A cancelled experiment takes runs again.",
  })
  queueExternalRuns(
    @Arg("input", () => QueueExternalRunsInput, { description: "Which runs." }) input: QueueExternalRunsInput,
    @Ctx() { db, actor }: Context,
  ): Promise<number> {
    return queueExternalRuns(db, actor, input);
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
    @Arg("attempt", () => Int, OPTIONAL_ATTEMPT) attempt: number | null,
    @Ctx() context: Context,
  ): Promise<EvaluatedTours> {
    return evaluateTours(context, { run, attempt, requestId, tours });
  }

  @Mutation(() => Run, { description: "Completes a run before its budget is spent." })
  async finishExternalRun(
    @Arg("id", () => ID, RUN_ID) run: string,
    @Arg("attempt", () => Int, OPTIONAL_ATTEMPT) attempt: number | null,
    @Ctx() { db, actor }: Context,
  ): Promise<RunRow> {
    await finishExternalRun(db, actor, { run, attempt });
    return requireRun(db, run);
  }

  @Mutation(() => ID, {
    description: "Keeps your program's stderr and git commit with a run, and returns the run's id.",
  })
  async logExternalRun(
    @Arg("id", () => ID, RUN_ID) run: string,
    @Arg("input", () => RunLogInput, { description: "It replaces what was logged before." })
    input: RunLogInput,
    @Arg("attempt", () => Int, OPTIONAL_ATTEMPT) attempt: number | null,
    @Ctx() { db, actor }: Context,
  ): Promise<string> {
    await logExternalRun(db, actor, { run, attempt }, input);
    return run;
  }

  @Mutation(() => Run, {
    description: "Ends a run as failed. A comparison names it, and leaves it out of its figures.",
  })
  async failExternalRun(
    @Arg("id", () => ID, RUN_ID) run: string,
    @Arg("reason", () => String, { description: "Becomes its `error`, cut to 5,000 characters." })
    reason: string,
    @Arg("attempt", () => Int, OPTIONAL_ATTEMPT) attempt: number | null,
    @Ctx() { db, actor }: Context,
  ): Promise<RunRow> {
    await failExternalRun(db, actor, { run, attempt }, reason);
    return requireRun(db, run);
  }
}

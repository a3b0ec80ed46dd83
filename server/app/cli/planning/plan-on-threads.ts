import { Worker } from "node:worker_threads";
import type { TourState } from "../../../../shared/dates/tour-record.ts";
import type { DesignProblem } from "../../../../shared/design/design-problem.ts";
import type { DesignedTour } from "../../../../shared/design/design.ts";
import { ArpError } from "../../../../shared/errors.ts";
import type { PlanResult, PlanSettings } from "../../../../shared/planner/plan.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { builtModule } from "../../../platform/paths.ts";
import { SharedJob } from "./shared-job.ts";

export interface Progress {
  readonly value: number;
  readonly legs: number;
  readonly work: number;
  /** What it does once the search has ended. */
  readonly note?: string;
}

export type SearchTask = { readonly settings: PlanSettings } & (
  { readonly instance: Instance; readonly objective: Objective } | { readonly problem: DesignProblem }
);

export interface DesignResult extends PlanResult, Pick<TourState, "surveyed"> {
  readonly finalTours: readonly DesignedTour[];
}

export interface ThreadData {
  readonly task: SearchTask;
  readonly memory: SharedArrayBuffer;
  readonly leads: boolean;
}

export type ThreadMessage =
  | { readonly progress: Progress }
  | { readonly result: PlanResult }
  | { readonly refusal: ConstructorParameters<typeof ArpError> };

export interface ThreadOptions {
  readonly threads: number;
  /** Ends the search with the best tour so far. */
  readonly signal: AbortSignal;
  onProgress(progress: Progress): void;
}

/** `plan` or `design`, on worker threads alone, which leaves this thread free to hear Ctrl-C. */
export async function planOnThreads(
  task: SearchTask,
  { threads, signal, onProgress }: ThreadOptions,
): Promise<PlanResult> {
  const board = new SharedJob();
  signal.addEventListener("abort", () => board.requestStop());
  const workers = Array.from({ length: threads }, (_, index) => {
    const workerData: ThreadData = { task, memory: board.memory, leads: index === 0 };
    return new Worker(builtModule("app/cli/planning/thread-main"), { workerData });
  });
  try {
    return await new Promise((resolve, reject) => {
      for (const worker of workers) worker.on("error", reject);
      workers[0].on("message", (message: ThreadMessage) => {
        if ("result" in message) resolve(message.result);
        else if ("refusal" in message) reject(new ArpError(...message.refusal));
        else onProgress(message.progress);
      });
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

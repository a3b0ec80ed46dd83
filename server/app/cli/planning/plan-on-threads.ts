import { Worker } from "node:worker_threads";
import type { PlanResult, PlanSettings } from "../../../../shared/planner/plan.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import type { Problem } from "../../../../shared/problem/problem.ts";
import { builtModule } from "../../../platform/paths.ts";
import { SharedJob } from "./shared-job.ts";

export interface Progress {
  readonly value: number;
  readonly legs: number;
  readonly work: number;
}

export interface ThreadData {
  readonly instance: Instance;
  readonly objective: Objective;
  readonly memory: SharedArrayBuffer;
  readonly settings: PlanSettings | null;
}

export type ThreadMessage = { readonly progress: Progress } | { readonly result: PlanResult };

export interface ThreadOptions {
  readonly threads: number;
  /** Ends the search with the best tour so far. */
  readonly signal: AbortSignal;
  onProgress(progress: Progress): void;
}

/** `plan`, on worker threads alone, which leaves this thread free to hear Ctrl-C. */
export async function planOnThreads(
  { instance, objective }: Problem,
  settings: PlanSettings,
  { threads, signal, onProgress }: ThreadOptions,
): Promise<PlanResult> {
  const board = new SharedJob();
  signal.addEventListener("abort", () => board.requestStop());
  const workers = Array.from({ length: threads }, (_, index) => {
    const workerData: ThreadData = {
      instance,
      objective,
      memory: board.memory,
      settings: index === 0 ? settings : null,
    };
    return new Worker(builtModule("app/cli/planning/thread-main"), { workerData });
  });
  try {
    return await new Promise((resolve, reject) => {
      for (const worker of workers) worker.on("error", reject);
      workers[0].on("message", (message: ThreadMessage) =>
        "result" in message ? resolve(message.result) : onProgress(message.progress),
      );
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

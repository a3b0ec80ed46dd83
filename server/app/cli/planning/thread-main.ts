// The entry of every thread of `plan` and `design`. The first one searches; the others only solve its jobs.
import { parentPort, workerData } from "node:worker_threads";
import { design, finalTours } from "../../../../shared/design/design.ts";
import { ArpError } from "../../../../shared/errors.ts";
import { Bodies } from "../../../../shared/dates/candidates/bodies.ts";
import { GridSolver } from "../../../../shared/dates/grid-solver.ts";
import type { JobRunner, RowSolver } from "../../../../shared/search/job.ts";
import { planInstance, solverOf, type PlanResult, type PlanState } from "../../../../shared/planner/plan.ts";
import type { DesignResult, ThreadData, ThreadMessage } from "./plan-on-threads.ts";
import { SharedJob } from "./shared-job.ts";

const REPORT_MS = 100;

const { task, memory, leads } = workerData as ThreadData;
const board = new SharedJob(memory);
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);
let reportedAt = -Infinity;

function onProgress({ best, legs, work }: PlanState, note?: string): void {
  if (!best || performance.now() - reportedAt < REPORT_MS) return;
  reportedAt = performance.now();
  send({ progress: { value: best.value, legs, work, note } });
}

function prepare(): { solver: RowSolver; search(runJob: JobRunner): PlanResult } {
  const hooks = { onProgress, shouldStop: () => board.stopRequested };
  if ("problem" in task) {
    const bodies = new Bodies(task.problem.asteroids, task.problem.mission);
    // While the first thread does the same.
    if (!leads) bodies.prepare(() => !board.stopRequested);
    return {
      solver: new GridSolver(bodies),
      search(runJob): DesignResult {
        const result = design(task.problem, task.settings, hooks, { bodies, runJob });
        const shouldStop = (): boolean => {
          onProgress(result, "trying other limits");
          return board.stopRequested;
        };
        return { ...result, finalTours: finalTours(task.problem, result, shouldStop) };
      },
    };
  }
  const { instance, objective, settings } = task;
  return {
    solver: solverOf(instance, objective),
    search: (runJob) => planInstance(instance, objective, settings, hooks, runJob),
  };
}

const { solver, search } = prepare();
if (!leads) board.serve(solver);
try {
  send({ result: search((job, shouldContinue) => board.share(job, solver, shouldContinue)) });
} catch (error) {
  if (!(error instanceof ArpError)) throw error;
  send({ refusal: [error.code, error.message, error.field] });
}

// The entry of every thread of `arplab plan`. The one that is given settings plans; the others only solve its jobs.
import { parentPort, workerData } from "node:worker_threads";
import { JobSolver } from "../../../../shared/planner/job-solver.ts";
import { plan, type PlanState } from "../../../../shared/planner/plan.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import type { ThreadData, ThreadMessage } from "./plan-on-threads.ts";
import { SharedJob } from "./shared-job.ts";

const REPORT_MS = 100;

const { instance, objective, memory, settings } = workerData as ThreadData;
const problem = new Problem(instance, objective);
const solver = new JobSolver(problem);
const board = new SharedJob(memory);
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);
let reportedAt = -Infinity;

function onProgress({ best, legs, work }: PlanState): void {
  if (!best || performance.now() - reportedAt < REPORT_MS) return;
  reportedAt = performance.now();
  send({ progress: { value: best.value, legs, work } });
}

if (settings) {
  const hooks = { onProgress, shouldStop: () => board.stopRequested };
  send({
    result: plan(problem, settings, hooks, (job, shouldContinue) => board.share(job, solver, shouldContinue)),
  });
} else {
  board.serve(solver);
}

// The entry of every thread of `arplab plan`. The one that is given settings plans; the others only solve its jobs.
import { parentPort, workerData } from "node:worker_threads";
import { JobSolver } from "../../../shared/planner/job-solver.ts";
import { plan, type PlanState } from "../../../shared/planner/plan.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { JobBoard } from "./job-board.ts";
import type { ThreadData, ThreadMessage } from "./plan-on-threads.ts";

const REPORT_MS = 100;

const { instance, objective, memory, settings } = workerData as ThreadData;
const problem = new Problem(instance, objective);
const solver = new JobSolver(problem);
const board = new JobBoard(memory);
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);
let reportedAt = -Infinity;

function onProgress({ best, legs, work }: PlanState): void {
  if (!best || performance.now() - reportedAt < REPORT_MS) return;
  reportedAt = performance.now();
  send({ progress: { value: best.value, legs, work } });
}

if (settings) {
  const hooks = { onProgress, shouldStop: () => board.stopRequested };
  send({ result: plan(problem, settings, hooks, (job, goOn) => board.share(job, solver, goOn)) });
} else {
  board.serve(solver);
}

import { greedyTour } from "../problem/greedy.ts";
import type { Problem } from "../problem/problem.ts";
import { JobSolver } from "./job-solver.ts";
import { countSlices, type JobRunner } from "./job.ts";
import { PlanRecord, type PlanState } from "./record.ts";
import { search } from "./search.ts";
import { checkPlanSettings, type PlanSettings } from "./settings.ts";
import { checkedSolution } from "./timing/fly.ts";
import { retime } from "./timing/retime.ts";

export { checkPlanSettings, type PlanSettings, type PlanState };

export interface PlanResult extends PlanState {
  /** Whether `shouldStop` ended the run early. */
  readonly stopped: boolean;
  /** Whether `best` is proved to be the optimum. A small instance may be proved without `exact`. */
  readonly proved: boolean;
}

/** Both are called every few milliseconds or sooner, and first when there is a tour. */
export interface PlanHooks {
  onProgress?(state: PlanState): void;
  shouldStop?(): boolean;
}

/** The result is a pure function of the problem, the settings and the work done. `runJob` only adds speed. */
export function plan(
  problem: Problem,
  settings: PlanSettings,
  hooks: PlanHooks = {},
  runJob: JobRunner = runOnThisThread(problem),
): PlanResult {
  checkPlanSettings(problem.size, settings);
  const deadlineMs = Date.now() + 1000 * settings.seconds;
  // The greedy tour solves each leg once to find it and once to time it.
  const record = settings.retime
    ? new PlanRecord(checkedSolution(problem, settings.retime), problem.size)
    : new PlanRecord(problem.solve(greedyTour(problem)), 2 * problem.size);
  const steps = settings.retime ? retime(problem, record) : search(problem, settings, record);

  // A step counts only once its job is whole, so a run that is cut short shows the state of the step before.
  let state = record.state;
  let stopped = false;
  const shouldContinue = (): boolean => {
    hooks.onProgress?.(state);
    stopped = hooks.shouldStop?.() ?? false;
    return !stopped && (settings.work === undefined ? Date.now() < deadlineMs : state.work < settings.work);
  };
  while (shouldContinue()) {
    const step = steps.next();
    if (!step.done && step.value) {
      const job = step.value;
      if (!runJob(job, shouldContinue)) break;
      record.legs += (job.rows.length / job.rowLength) * (job.kind === "timings" ? problem.size : 1);
    }
    record.work++;
    state = record.state;
    if (step.done) {
      hooks.onProgress?.(state);
      return { ...state, stopped, proved: step.value === "proved" };
    }
  }
  return { ...state, stopped, proved: false };
}

function runOnThisThread(problem: Problem): JobRunner {
  const solver = new JobSolver(problem);
  return (job, shouldContinue) => {
    for (let slice = 0; slice < countSlices(job); slice++) {
      if (slice > 0 && !shouldContinue()) return false;
      solver.solveSlice(job, slice);
    }
    return true;
  };
}

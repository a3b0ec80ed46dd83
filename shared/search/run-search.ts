// What the planner and the grid search share: a search is a generator of jobs, and this runs one within its limits.
import { countLegs, countSlices, solveSlice, type JobRunner, type RowSolver, type Steps } from "./job.ts";
import type { PlanState } from "./state.ts";
import type { SearchSettings } from "./settings.ts";

/** Both are called every few milliseconds or sooner. */
export interface PlanHooks<State = PlanState> {
  onProgress?(state: State): void;
  shouldStop?(): boolean;
}

export interface Ending {
  /** Whether `shouldStop` ended the run early. */
  readonly stopped: boolean;
  /** Whether the search ended by itself, with nothing left to try. */
  readonly exhausted: boolean;
  /** Whether `best` is proved to be the optimum. A small instance may be proved without `exact`. */
  readonly proved: boolean;
}

interface Search<State> {
  readonly steps: Steps<"proved" | "done">;
  readonly record: { legs: number; work: number; readonly state: State };
  /** The legs in a tour. */
  readonly size: number;
}

/** Takes a search's steps until it ends, is stopped, or reaches its limit of time or work. */
export function runSearch<State extends PlanState>(
  { steps, record, size }: Search<State>,
  settings: SearchSettings,
  hooks: PlanHooks<State>,
  runJob: JobRunner,
): State & Ending {
  const deadlineMs = Date.now() + 1000 * settings.seconds;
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
      if (!runJob(step.value, shouldContinue)) break;
      record.legs += countLegs(step.value, size);
    }
    record.work++;
    state = record.state;
    if (step.done) {
      hooks.onProgress?.(state);
      return { ...state, stopped, exhausted: true, proved: step.value === "proved" };
    }
  }
  return { ...state, stopped, exhausted: false, proved: false };
}

export function runOnThisThread(solver: RowSolver): JobRunner {
  return (job, shouldContinue) => {
    for (let slice = 0; slice < countSlices(job); slice++) {
      if (slice > 0 && !shouldContinue()) return false;
      solveSlice(solver, job, slice);
    }
    return true;
  };
}

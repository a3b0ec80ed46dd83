// The main module of the threads that compute. It loads the core and nothing of the service.
import type { Parameters } from "../../shared/algorithms/parameters.ts";
import { findAlgorithm } from "../../shared/algorithms/registry.ts";
import { runAlgorithm, type RunState } from "../../shared/algorithms/runner.ts";
import { plan, type PlanSettings, type PlanState } from "../../shared/planner/plan.ts";
import type { Instance } from "../../shared/problem/instance.ts";
import { DEFAULT_OBJECTIVE, OBJECTIVES } from "../../shared/problem/objective.ts";
import { Problem } from "../../shared/problem/problem.ts";
import type { Solution, Tour } from "../../shared/problem/tour.ts";
import { convergence, type Band } from "../../shared/statistics/charts.ts";
import type { Samples } from "../../shared/statistics/samples.ts";
import { packDetail, packTrace } from "../runs/codec.ts";
import type { Snapshot } from "../runs/save.ts";
import { answerCalls, type CallHooks } from "../threads/protocol.ts";

const REPORT_INTERVAL_MS = 100;

interface Task {
  readonly instance: Instance;
  readonly objective: string;
}

interface SearchTask extends Task {
  readonly algorithm: string;
  readonly settings: { budget: number; seed: number; informed: boolean; parameters: Parameters };
}

/** Free timing starts from the legs of the default objective. */
function problemOf({ instance, objective }: Task): Problem {
  return new Problem(instance, OBJECTIVES.find((known) => known === objective) ?? DEFAULT_OBJECTIVE);
}

/** Calls `report` with the seconds passed, at most ten times a second. */
function stopwatch<State>(report: (state: State, seconds: number) => void): {
  onProgress(state: State): void;
  seconds(): number;
} {
  const startedAt = performance.now();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  let reportedAt = startedAt;
  return {
    seconds,
    onProgress(state: State): void {
      if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
      reportedAt = performance.now();
      report(state, seconds());
    },
  };
}

const handlers = {
  search(task: SearchTask, { report, shouldStop }: CallHooks<Snapshot>): Snapshot {
    const snapshot = ({ trace, best }: RunState, seconds: number): Snapshot => ({
      completed: false,
      progress: trace.evaluations / task.settings.budget,
      evaluations: trace.evaluations,
      bestValue: best?.value ?? null,
      seconds,
      detail: best && packDetail({ ...best, improvements: trace.improvements }),
      chunks: [],
    });
    const { onProgress, seconds } = stopwatch((state: RunState, passed) => report(snapshot(state, passed)));
    const result = runAlgorithm(problemOf(task), findAlgorithm(task.algorithm), task.settings, {
      onProgress,
      shouldStop,
    });
    return {
      ...snapshot(result, seconds()),
      completed: true,
      progress: 1,
      chunks: packTrace(result.trace.values, result.trace.tours),
    };
  },

  plan(task: Task & { settings: PlanSettings }, { report, shouldStop }: CallHooks<Snapshot>): Snapshot {
    const { settings } = task;
    const snapshot = (
      { best, improvements, legs, work }: PlanState,
      seconds: number,
      proved = false,
    ): Snapshot => ({
      completed: false,
      progress: Math.min(1, settings.work ? work / settings.work : seconds / settings.seconds),
      evaluations: 0,
      bestValue: best?.value ?? null,
      seconds,
      detail: best && packDetail({ ...best, improvements }),
      chunks: [],
      planner: { legsSolved: legs, work, proved },
    });
    const { onProgress, seconds } = stopwatch((state: PlanState, passed) => report(snapshot(state, passed)));
    const result = plan(problemOf(task), settings, { onProgress, shouldStop });
    return { ...snapshot(result, seconds(), result.proved), completed: true, progress: 1 };
  },

  /** It sorts all runs once for each point, which would hold up the API. */
  convergence({ samples, grid, relative }: { samples: Samples; grid: number[]; relative: boolean }): Band[] {
    return convergence(samples, grid, relative);
  },

  /** The value of each tour, and the first of the best in full. */
  evaluate(task: Task & { tours: readonly Tour[] }): { values: number[]; best: Solution } {
    const problem = problemOf(task);
    const values = task.tours.map((tour) => problem.evaluate(tour));
    return { values, best: problem.solve(task.tours[values.indexOf(Math.min(...values))]) };
  },
};

export type ComputeHandlers = typeof handlers;

answerCalls(handlers);

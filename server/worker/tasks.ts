// What a worker's threads run. It loads the core and nothing of the service.
import type { Parameters } from "../../shared/algorithms/parameters.ts";
import { findAlgorithm } from "../../shared/algorithms/registry.ts";
import { runAlgorithm, type RunState } from "../../shared/algorithms/runner.ts";
import { BEAM } from "../../shared/planner/info.ts";
import { planInstance, type PlanSettings, type PlanState } from "../../shared/planner/plan.ts";
import { provenanceOf, revisionOf } from "../../shared/provenance.ts";
import { packDetail, packTrace } from "../features/runs/codec.ts";
import { problemOf, startingObjective, type ProblemInput } from "../features/runs/problem-input.ts";
import type { Snapshot } from "../features/runs/snapshot-store.ts";
import { stopwatch } from "../platform/threads/stopwatch.ts";
import type { TaskHooks } from "../platform/threads/task.ts";

interface SearchInput extends ProblemInput {
  readonly algorithm: string;
  readonly settings: { budget: number; seed: number; informed: boolean; parameters: Parameters };
}

export function runSearch(task: SearchInput, { report, shouldStop }: TaskHooks<Snapshot>): Snapshot {
  const algorithm = findAlgorithm(task.algorithm);
  const provenance = provenanceOf(algorithm, task.settings.parameters, {
    ...task.settings,
    size: task.instance.asteroids.length,
  });
  const snapshot = ({ trace, best }: RunState, seconds: number): Snapshot => ({
    completed: false,
    progress: trace.evaluations / task.settings.budget,
    evaluations: trace.evaluations,
    bestValue: best?.value ?? null,
    seconds,
    detail: best && packDetail({ ...best, improvements: trace.improvements }),
    chunks: [],
    provenance,
  });
  const { onProgress, seconds } = stopwatch((state: RunState, passed) => report(snapshot(state, passed)));
  const result = runAlgorithm(problemOf(task), algorithm, task.settings, {
    onProgress,
    shouldStop,
  });
  return {
    ...snapshot(result, seconds()),
    completed: true,
    progress: 1,
    chunks: packTrace(result.trace.values, result.trace.tours),
  };
}

export function runPlanner(
  task: ProblemInput & { settings: PlanSettings },
  { report, shouldStop }: TaskHooks<Snapshot>,
): Snapshot {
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
    provenance: { revision: revisionOf(BEAM), parameters: { seconds: settings.seconds } },
  });
  const { onProgress, seconds } = stopwatch((state: PlanState, passed) => report(snapshot(state, passed)));
  const result = planInstance(task.instance, startingObjective(task), settings, { onProgress, shouldStop });
  return { ...snapshot(result, seconds(), result.proved), completed: true, progress: 1 };
}

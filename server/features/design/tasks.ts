import { designProblem } from "../../../shared/design/design-problem.ts";
import { candidatesOf, type Candidates } from "../../../shared/design/candidates.ts";
import { design, designedTours, finalTours, notesOn } from "../../../shared/design/design.ts";
import type { TourState } from "../../../shared/dates/tour-record.ts";
import { DEMO_CATALOG } from "../../../shared/problem/demo-catalog.ts";
import { stopwatch } from "../../platform/threads/stopwatch.ts";
import type { TaskHooks } from "../../platform/threads/task.ts";
import type { DesignSnapshot, StoredRequest } from "./store.ts";

/** Without candidates, it chooses from the synthetic belt. */
export function runDesign(
  { request, candidates }: { request: StoredRequest; candidates: Candidates | null },
  { report, shouldStop }: TaskHooks<DesignSnapshot>,
): DesignSnapshot {
  const { settings } = request;
  const problem = designProblem(candidates ?? candidatesOf(DEMO_CATALOG, request.rows), request);
  const snapshot = (
    state: TourState,
    seconds: number,
    tours = designedTours(problem, state),
  ): DesignSnapshot => ({
    progress: Math.min(1, settings.work ? state.work / settings.work : seconds / settings.seconds),
    seconds,
    legsSolved: state.legs,
    work: state.work,
    tours,
    improvements: state.improvements,
    notes: notesOn(problem, tours[0], state),
    mission: problem.mission,
  });
  const { onProgress, seconds } = stopwatch((state: TourState, passed) => report(snapshot(state, passed)));
  const result = design(problem, settings, { onProgress, shouldStop });
  return { ...snapshot(result, seconds(), finalTours(problem, result, shouldStop)), progress: 1 };
}

import { greedyTour } from "../problem/greedy.ts";
import type { Problem } from "../problem/problem.ts";
import type { Solution } from "../problem/tour.ts";
import { checkPlanSettings, type PlanSettings } from "./settings.ts";

export { checkPlanSettings, type PlanSettings };

export interface PlanState {
  readonly best: Solution | null;
  readonly legs: number;
  readonly work: number;
  readonly improvements: readonly { readonly evaluation: number; readonly value: number }[];
}

export interface PlanResult extends PlanState {
  readonly stopped: boolean;
  readonly proved: boolean;
}

export interface PlanHooks {
  onProgress?(state: PlanState): void;
  shouldStop?(): boolean;
}

/** Gives the greedy tour, or the tour to retime as it is. */
export function plan(problem: Problem, settings: PlanSettings, hooks: PlanHooks = {}): PlanResult {
  checkPlanSettings(problem.size, settings);
  const best = settings.retime ?? problem.solve(greedyTour(problem));
  const legs = problem.size;
  const state = { best, legs, work: 0, improvements: [{ evaluation: legs, value: best.value }] };
  hooks.onProgress?.(state);
  return { ...state, stopped: hooks.shouldStop?.() ?? false, proved: false };
}

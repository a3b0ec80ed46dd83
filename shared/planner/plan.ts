// The planner orders a given list of asteroids under the benchmark's objectives, where each leg has one best timing.
//   passes.ts      runs ever wider passes of beam search, each followed by local search
//   beam/          one pass, and the estimates of legs that guide it
//   local-search/  swaps, reversals and shifts of a finished tour
//   exact/         branch and bound, for a proof
//   timing/        chooses all the times of a tour together; free-timing.ts runs that beside the search in shared/dates
import {
  checkDeadline,
  destinationsOf,
  isDesigned,
  legCount,
  requireBenchmarkMission,
} from "../problem/designed-mission.ts";
import { checkPlanetsSpan } from "../problem/ephemeris.ts";
import { greedyTour } from "../problem/greedy.ts";
import type { Instance } from "../problem/instance.ts";
import type { Objective } from "../problem/objective.ts";
import { Problem } from "../problem/problem.ts";
import type { Solution, Tour } from "../problem/tour.ts";
import { runSearch, runOnThisThread, type Ending, type PlanHooks } from "../search/run-search.ts";
import { freeTiming } from "./free-timing.ts";
import { Bodies, visitAll } from "../dates/candidates/bodies.ts";
import { findTours } from "../dates/find-tours.ts";
import { GridSolver } from "../dates/grid-solver.ts";
import { JobSolver } from "./job-solver.ts";
import type { JobRunner, RowSolver } from "../search/job.ts";
import { PlanRecord } from "./record.ts";
import type { PlanState } from "../search/state.ts";
import { search } from "./passes.ts";
import { checkPlanSettings, type PlanSettings } from "./settings.ts";
import { checkedSolution } from "./timing/fly.ts";
import { retime } from "./timing/retime.ts";

export { checkPlanSettings, type PlanSettings, type PlanState };

export interface PlanResult extends PlanState, Ending {}

/** The result is a pure function of the problem, the settings and the work done. `runJob` only adds speed. */
export function plan(
  problem: Problem,
  settings: PlanSettings,
  hooks: PlanHooks = {},
  runJob: JobRunner = runOnThisThread(new JobSolver(problem)),
): PlanResult {
  checkPlanSettings(problem.size, settings);
  // The greedy tour solves each leg once to find it and once to time it.
  const record = settings.retime
    ? new PlanRecord(checkedSolution(problem, settings.retime), problem.size)
    : new PlanRecord(problem.solve(greedyTour(problem)), 2 * problem.size);
  const steps = settings.retime
    ? retime(problem, record)
    : (settings.freeTiming ? freeTiming : search)(problem, settings, record);
  return runSearch({ steps, record, size: problem.size }, settings, hooks, runJob);
}

/** As `plan`, for any instance. A designed mission has no benchmark legs, so the grid search alone can plan it. */
export function planInstance(
  instance: Instance,
  objective: Objective,
  settings: PlanSettings,
  hooks: PlanHooks = {},
  runJob?: JobRunner,
): PlanResult {
  checkPlan(instance, instance.asteroids.length, objective, settings);
  if (!isDesigned(instance.mission)) return plan(new Problem(instance, objective), settings, hooks, runJob);
  return findTours({ ...visitAll(Bodies.of(instance)), start: settings.retime }, settings, hooks, runJob);
}

export function checkPlan(
  instance: Pick<Instance, "name" | "mission">,
  size: number,
  objective: string,
  settings: PlanSettings,
): void {
  checkPlanSettings(size, settings, legCount(instance.mission, size));
  if (!settings.freeTiming && !settings.retime) requireBenchmarkMission(instance, objective);
  checkDeadline(instance.mission, size);
  checkPlanetsSpan(instance.mission, size);
}

/** What a helper thread of `planInstance` needs. */
export function solverOf(instance: Instance, objective: Objective): RowSolver {
  return isDesigned(instance.mission)
    ? new GridSolver(Bodies.of(instance))
    : new JobSolver(new Problem(instance, objective));
}

/** An order with times from which to retime it: the benchmark's, or else the shortest. */
export function startingTimes(instance: Instance, objective: Objective, tour: Tour): Solution {
  if (!isDesigned(instance.mission)) return new Problem(instance, objective).solve(tour);
  return {
    value: Infinity,
    tour,
    legs: destinationsOf(instance.mission, tour).map(() => ({
      waitDays: 0,
      transitDays: 0,
      deltaVKmPerS: Infinity,
    })),
  };
}

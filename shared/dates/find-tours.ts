// The grid search chooses targets, their order and their dates together.
//   grid-search.ts  runs ever wider passes on ever finer grids, and keeps the best tours
//   candidates/     the bodies, and which of them are near each other or easy to reach
//   arcs/           the grid of dates, and the pieces of porkchop plots that are solved on it
//   beam/           one pass: dynamic programming over those pieces, cut to the most promising states
//   refinement/     moves a tour's dates off the grid, and prices it
import { ArpError } from "../errors.ts";
import { runSearch, runOnThisThread, type Ending, type PlanHooks } from "../search/run-search.ts";
import type { JobRunner } from "../search/job.ts";
import type { SearchSettings } from "../search/settings.ts";
import { legCount } from "../problem/designed-mission.ts";
import { hasChoice, isSurvey, type Goal } from "./candidates/bodies.ts";
import { gridSearch } from "./grid-search.ts";
import { GridSolver } from "./grid-solver.ts";
import { flyRoute, routeOf, type Route } from "./refinement/route.ts";
import { TourRecord, type TourState } from "./tour-record.ts";

export const DEFAULT_ALTERNATIVES = 4;
const PLAIN_TRANSIT_DAYS = 200;

/** Runs the grid search alone. The result has a tour, and is a pure function of the goal, the seed and the work done. */
export function findTours(
  goal: Goal,
  settings: SearchSettings,
  hooks: PlanHooks<TourState>,
  runJob: JobRunner = runOnThisThread(new GridSolver(goal.bodies)),
): TourState & Ending {
  const distinction = hasChoice(goal) ? "asteroids" : isSurvey(goal) ? "launch" : "order";
  const record = new TourRecord(
    goal.start ? 1 : 1 + (goal.alternatives ?? DEFAULT_ALTERNATIVES),
    distinction,
  );
  record.offer(flyRoute(goal.bodies, goal.start ? routeOf(goal.start) : plainRoute(goal)));
  const startMs = Date.now();
  goal.bodies.prepare(() => {
    hooks.onProgress?.(record.state);
    return !hooks.shouldStop?.();
  });
  // The integration counts towards the limit, but a short limit must still leave time for a search.
  const seconds = Math.max(settings.seconds - (Date.now() - startMs) / 1000, settings.seconds / 2);
  const steps = gridSearch(goal, settings.seed, record);
  const result = runSearch({ steps, record, size: goal.visit }, { ...settings, seconds }, hooks, runJob);
  if (result.best) return result;
  // Any times within the bounds have an arc, so nothing else can rule out every tour.
  const limit = `the least distance from the Sun, ${goal.bodies.mission.minSunDistanceAu ?? 0} au`;
  const message = result.exhausted
    ? `No tour was found that keeps ${limit}. Lower it, or allow other dates or targets.`
    : `The search ended before it found a tour that keeps ${limit}. Search for longer, or lower it.`;
  throw new ArpError("BAD_USER_INPUT", message, "minSunDistanceAu");
}

/** Something to show until the first pass ends. */
function plainRoute({ bodies, visit, required }: Goal): Route {
  const tour = new Set(required);
  for (let body = 0; tour.size < visit; body++) {
    const isLastChance = bodies.size - body <= visit - tour.size;
    if (isLastChance || ![...tour].some((other) => bodies.areSame(other, body))) tour.add(body);
  }
  const { maxDays, maxFlightDays, minWaitDays } = bodies.mission;
  const legs = legCount(bodies.mission, visit);
  const flightDays = Math.min(maxDays ?? Infinity, maxFlightDays ?? Infinity);
  const transitDays = Math.min(PLAIN_TRANSIT_DAYS, flightDays / legs - minWaitDays);
  return { tour: [...tour], timesDays: Array.from({ length: legs }, () => [0, transitDays]).flat() };
}

import { square } from "../math/elementary.ts";
import type { Problem } from "./problem.ts";
import { FROM_EARTH, type Tour } from "./tour.ts";

/**
 * Algorithm 2 of Santucci (2024): always go to the unvisited asteroid that is nearest in space on the day of
 * arrival at the current body.
 */
export function greedyTour(problem: Problem): Tour {
  const unvisited = new Set(Array.from({ length: problem.size }, (_, position) => position));
  const tour: number[] = [];
  let from = FROM_EARTH;
  let day = 0;
  while (unvisited.size > 0) {
    const to = nearest(problem, from, unvisited, day);
    const leg = problem.leg(from, to, day);
    day = day + leg.waitDays + leg.transitDays;
    unvisited.delete(to);
    tour.push(to);
    from = to;
  }
  return tour;
}

function nearest(problem: Problem, from: number, candidates: Iterable<number>, day: number): number {
  const here = problem.orbit(from);
  here.moveTo(day);
  let best = FROM_EARTH;
  let bestKm2 = Infinity;
  for (const candidate of candidates) {
    const there = problem.orbit(candidate);
    there.moveTo(day);
    const km2 = square(there.x - here.x) + square(there.y - here.y) + square(there.z - here.z);
    if (km2 < bestKm2) [best, bestKm2] = [candidate, km2];
  }
  return best;
}

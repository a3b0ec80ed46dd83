import { CheapestArc } from "../../problem/cheapest-arc.ts";
import {
  destinationsOf,
  legCount,
  shortestFlightDays,
  shortestTourDays,
  timeBounds,
} from "../../problem/designed-mission.ts";
import type { Mission } from "../../problem/instance.ts";
import { FROM_EARTH, type Solution, type Tour } from "../../problem/tour.ts";
import { NO_ARC_KM_PER_S } from "../../problem/transfer.ts";
import type { Bodies } from "../candidates/bodies.ts";

/** Keeps the sum of a tour's times within the deadline, in whatever order it is added up. */
export const DEADLINE_MARGIN_DAYS = 1e-7;

export interface Route {
  readonly tour: Tour;
  /** Each leg's wait and transit in turn. */
  readonly timesDays: readonly number[];
}

export function routeOf({ tour, legs }: Solution): Route {
  return { tour, timesDays: legs.flatMap((leg) => [leg.waitDays, leg.transitDays]) };
}

/** The nearest times that keep every bound, the deadline and the longest flight. */
export function boundedTimes(mission: Mission, timesDays: readonly number[]): number[] {
  const size = timesDays.length / 2 - legCount(mission, 0);
  let spareDays = (mission.maxDays ?? Infinity) - shortestTourDays(mission, size) - DEADLINE_MARGIN_DAYS;
  const spareFlightDays =
    (mission.maxFlightDays ?? Infinity) - shortestFlightDays(mission, size) - DEADLINE_MARGIN_DAYS;
  return timesDays.map((days, index) => {
    if (index === 1) spareDays = Math.min(spareDays, spareFlightDays);
    const [low, high] = timeBounds(mission, index);
    const bounded = Math.max(low, Math.min(days, high, low + spareDays));
    spareDays -= bounded - low;
    return bounded;
  });
}

/** The value of a route, once its times are within the bounds. Null if no craft can fly it. */
export function flyRoute(bodies: Bodies, { tour, timesDays }: Route): Solution | null {
  const { mission } = bodies;
  const times = boundedTimes(mission, timesDays);
  const arc = new CheapestArc(mission);
  let day = 0;
  let totalKmPerS = 0;
  const legs = destinationsOf(mission, tour).map((to, place) => {
    const from = place === 0 ? FROM_EARTH : tour[place - 1];
    const [waitDays, transitDays] = [times[2 * place], times[2 * place + 1]];
    const [origin, target] = [bodies.orbit(from), bodies.orbit(to)];
    if (day + waitDays > bodies.lastSafeDay(from)(day)) totalKmPerS = Infinity;
    origin.moveTo((day += waitDays));
    target.moveTo((day += transitDays));
    arc.forget();
    const deltaVKmPerS = arc.solve(origin, target, transitDays, place === 0, to === FROM_EARTH);
    totalKmPerS += deltaVKmPerS === NO_ARC_KM_PER_S ? Infinity : deltaVKmPerS;
    return { waitDays, transitDays, deltaVKmPerS };
  });
  return totalKmPerS < Infinity
    ? { value: totalKmPerS + mission.timePriceKmPerSPerDay * day, tour, legs }
    : null;
}

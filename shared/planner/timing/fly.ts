import type { Mission } from "../../problem/instance.ts";
import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH, type Solution } from "../../problem/tour.ts";
import { Transfer } from "../../problem/transfer.ts";
import type { Schedule } from "../schedule.ts";

/** Two ways to fly the same times agree to far better than this share of the value. */
const ROUNDING = 1e-9;

export function boundedWait(mission: Mission, days: number): number {
  return Math.min(mission.maxWaitDays, Math.max(mission.minWaitDays, days));
}

export function boundedTransit(mission: Mission, days: number): number {
  return Math.min(mission.maxTransitDays, Math.max(mission.minTransitDays, days));
}

/** The free-timing objective: the value of an order with the given times, once they are within the bounds. */
export function fly(problem: Problem, { tour, waitsDays, transitsDays }: Schedule): Solution {
  const { mission } = problem.instance;
  const transfer = new Transfer();
  let day = 0;
  let value = 0;
  const legs = tour.map((to, place) => {
    const waitDays = boundedWait(mission, waitsDays[place]);
    const transitDays = boundedTransit(mission, transitsDays[place]);
    transfer.forget();
    transfer.departureDay = day + waitDays;
    transfer.transitDays = transitDays;
    transfer.solve(problem.orbit(place === 0 ? FROM_EARTH : tour[place - 1]), problem.orbit(to));
    const deltaVKmPerS = transfer.departureKmPerS + transfer.arrivalKmPerS;
    day = day + waitDays + transitDays;
    value += deltaVKmPerS + mission.timePriceKmPerSPerDay * (waitDays + transitDays);
    return { waitDays, transitDays, deltaVKmPerS };
  });
  return { value, tour, legs };
}

export function scheduleOf({ value, tour, legs }: Solution): Schedule {
  return {
    value,
    tour,
    waitsDays: legs.map((leg) => leg.waitDays),
    transitsDays: legs.map((leg) => leg.transitDays),
  };
}

/** Flies a solution from outside again. Its own value stands if that is right, so rounding cannot worsen it. */
export function checkedSolution(problem: Problem, solution: Solution): Solution {
  const flown = fly(problem, scheduleOf(solution));
  const agrees = Math.abs(flown.value - solution.value) <= ROUNDING * flown.value;
  return agrees ? { ...flown, value: solution.value } : flown;
}

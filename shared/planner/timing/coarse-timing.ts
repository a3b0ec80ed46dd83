import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import { Transfer } from "../../problem/transfer.ts";
import type { Steps } from "../../search/job.ts";
import type { Schedule } from "../schedule.ts";

const TRANSFERS_PER_STEP = 10_000;

/** Every date may move by up to `reach` steps either way. */
export interface Grid {
  readonly stepDays: number;
  readonly reach: number;
}

/**
 * The best times for an order on a grid round its present dates, by dynamic programming. Unlike Newton's method it
 * finds other basins, such as a long wait for a better phase. The present times are on the grid, so it never does
 * worse, and works even if the bounds leave no choice.
 */
export function* bestOnGrid(
  problem: Problem,
  schedule: Schedule,
  { stepDays, reach }: Grid,
): Steps<Schedule> {
  const { mission } = problem.instance;
  const { tour } = schedule;
  const nodes = 2 * reach + 1;
  const transfer = new Transfer();
  const times = tour.flatMap((_, leg) => [schedule.waitsDays[leg], schedule.transitsDays[leg]]);
  // For each wait and each transit, the node on which it begins, by the node on which it ends.
  const origins: Int16Array[] = [];
  let costs = new Float64Array(nodes).fill(Infinity);
  costs[reach] = 0;
  let day = 0;
  let transfers = 0;

  for (const [stage, time] of times.entries()) {
    const isTransit = stage % 2 === 1;
    const leg = stage >> 1;
    const from = problem.orbit(leg === 0 ? FROM_EARTH : tour[leg - 1]);
    const to = problem.orbit(tour[leg]);
    const fewest = Math.ceil(((isTransit ? mission.minTransitDays : mission.minWaitDays) - time) / stepDays);
    const most = Math.floor(((isTransit ? mission.maxTransitDays : mission.maxWaitDays) - time) / stepDays);
    const next = new Float64Array(nodes).fill(Infinity);
    origins.push(new Int16Array(nodes));
    for (let begin = 0; begin < nodes; begin++) {
      if (costs[begin] === Infinity) continue;
      transfer.departureDay = day + (begin - reach) * stepDays;
      for (let end = Math.max(0, begin + fewest); end <= Math.min(nodes - 1, begin + most); end++) {
        transfer.transitDays = time + (end - begin) * stepDays;
        let cost = costs[begin] + mission.timePriceKmPerSPerDay * transfer.transitDays;
        if (isTransit && cost < next[end]) {
          transfer.solve(from, to);
          cost += transfer.departureKmPerS + transfer.arrivalKmPerS;
          if (++transfers % TRANSFERS_PER_STEP === 0) yield null;
        }
        if (!(cost < next[end])) continue;
        next[end] = cost;
        origins[stage][end] = begin;
      }
    }
    costs = next;
    day += time;
  }

  const value = Math.min(...costs);
  for (let stage = times.length - 1, end = costs.indexOf(value); stage >= 0; stage--) {
    const begin = origins[stage][end];
    times[stage] += (end - begin) * stepDays;
    end = begin;
  }
  return {
    value,
    tour,
    waitsDays: tour.map((_, leg) => times[2 * leg]),
    transitsDays: tour.map((_, leg) => times[2 * leg + 1]),
  };
}

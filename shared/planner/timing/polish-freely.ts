import type { Problem } from "../../problem/problem.ts";
import type { Steps } from "../../search/job.ts";
import { applyMove, moveGroups, type Move } from "../local-search/moves.ts";
import type { PlanRecord } from "../record.ts";
import type { Schedule } from "../schedule.ts";
import { maxShiftDays } from "./elastic-leg.ts";
import { fly } from "./fly.ts";
import { bestOnGrid, type Grid } from "./coarse-timing.ts";
import { improveTimings, settle } from "./timings.ts";

const MOVES_PER_GROUP = 150;
const GRID: Grid = { stepDays: 16, reach: 24 };
/** That grid takes about as long as this many legs for each asteroid, which a narrow pass is not worth. */
const GRID_LEGS_PER_ASTEROID = 40;
/** A leg of an order that is timed takes a small part of the time of one from the leg optimiser. */
const ALLOWANCE_FACTOR = 15;

/** Local search on order and times together, from each tour in turn, until the allowance of legs is spent. */
export function* polishFreely(
  problem: Problem,
  record: PlanRecord,
  found: readonly Schedule[],
  allowance: number,
): Steps {
  const lastLeg = record.legs + ALLOWANCE_FACTOR * allowance;
  const starts = yield* improveTimings(problem.size, found, (schedule) => stretched(problem, schedule));
  for (const start of starts) {
    record.offer(fly(problem, start));
    const affordsGrid = allowance >= GRID_LEGS_PER_ASTEROID * problem.size;
    let current = yield* settle(affordsGrid ? yield* bestOnGrid(problem, start, GRID) : start);
    record.offer(fly(problem, current));
    for (const moves of moveGroups(() => current.tour, MOVES_PER_GROUP)) {
      if (record.legs > lastLeg) return;
      const [better] = yield* improveTimings(
        problem.size,
        moves,
        (move) => moved(current, move),
        current.value,
      );
      if (better) record.offer(fly(problem, (current = yield* settle(better))));
    }
  }
}

/** The beam's waits include the stretching of the legs before them. This hands it back to the last of those. */
function stretched(problem: Problem, schedule: Schedule): Schedule {
  const { mission } = problem.instance;
  const shiftsDays = schedule.waitsDays.map((days, leg) =>
    leg === 0 ? 0 : Math.min(days - mission.minWaitDays, maxShiftDays(mission)),
  );
  // A short leg cannot shrink by much. What it cannot give is made up by the next, so that later dates hold.
  let lateDays = 0;
  const transitsDays = schedule.transitsDays.map((days, leg) => {
    const wanted = days + (shiftsDays[leg + 1] ?? 0) - lateDays;
    lateDays = Math.max(0, days / 2 - wanted);
    return wanted + lateDays;
  });
  return {
    ...schedule,
    waitsDays: schedule.waitsDays.map((days, leg) => days - shiftsDays[leg]),
    transitsDays,
  };
}

/** Each asteroid keeps the times of the leg that led to it, but the leg from Earth keeps its own. */
function moved(schedule: Schedule, move: Move): Omit<Schedule, "value"> {
  const waitsDays = [...schedule.waitsDays];
  const transitsDays = [...schedule.transitsDays];
  move.bodies.forEach((body, offset) => {
    const [place, origin] = [move.first + offset, schedule.tour.indexOf(body, move.first)];
    if (place === 0 || origin === 0) return;
    waitsDays[place] = schedule.waitsDays[origin];
    transitsDays[place] = schedule.transitsDays[origin];
  });
  return { tour: applyMove(schedule.tour, move), waitsDays, transitsDays };
}

import { MAX_JOB_LENGTH, type Steps } from "../../search/job.ts";
import type { Schedule } from "../schedule.ts";

/** Smaller gains are rounding, or too slow a crawl to follow. */
export const LEAST_GAIN_KM_PER_S = 1e-4;
const MAX_SETTLING_ROUNDS = 30;

/** Has `Retimer` improve the times of a schedule for each item, and gives those that beat `toBeat`, best first. */
export function* improveTimings<Item>(
  size: number,
  items: readonly Item[],
  scheduleFor: (item: Item) => Omit<Schedule, "value">,
  toBeat = Infinity,
): Steps<Schedule[]> {
  const rowLength = 1 + 3 * size;
  const rowsPerJob = Math.floor(MAX_JOB_LENGTH / rowLength);
  const winners: Schedule[] = [];
  for (let first = 0; first < items.length; first += rowsPerJob) {
    const schedules = items.slice(first, first + rowsPerJob).map(scheduleFor);
    const rows = new Float64Array(schedules.length * rowLength);
    const waitAt = (row: number, leg: number): number => row * rowLength + 1 + size + 2 * leg;
    schedules.forEach(({ tour, waitsDays, transitsDays }, row) => {
      rows[row * rowLength] = toBeat;
      for (let leg = 0; leg < size; leg++) {
        rows[row * rowLength + 1 + leg] = tour[leg];
        rows[waitAt(row, leg)] = waitsDays[leg];
        rows[waitAt(row, leg) + 1] = transitsDays[leg];
      }
    });
    yield { kind: "timings", rows, rowLength };
    schedules.forEach(({ tour }, row) => {
      const value = rows[row * rowLength];
      if (!(value < toBeat - LEAST_GAIN_KM_PER_S)) return;
      const waitsDays = tour.map((_, leg) => rows[waitAt(row, leg)]);
      winners.push({
        value,
        tour,
        waitsDays,
        transitsDays: tour.map((_, leg) => rows[waitAt(row, leg) + 1]),
      });
    });
  }
  return winners.sort((a, b) => a.value - b.value);
}

/** Follows Newton's method to the bottom of the schedule's basin. */
export function* settle(schedule: Schedule): Steps<Schedule> {
  let current = schedule;
  for (let round = 0; round < MAX_SETTLING_ROUNDS; round++) {
    const [next] = yield* improveTimings(current.tour.length, [current], (same) => same);
    if (!(next.value < current.value - LEAST_GAIN_KM_PER_S))
      return next.value < current.value ? next : current;
    current = next;
  }
  return current;
}

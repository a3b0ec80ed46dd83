import type { Problem } from "../../problem/problem.ts";
import type { Steps } from "../../search/job.ts";
import type { PlanRecord } from "../record.ts";
import { fly, scheduleOf } from "./fly.ts";
import { bestOnGrid, type Grid } from "./coarse-timing.ts";
import { LEAST_GAIN_KM_PER_S, settle } from "./timings.ts";

/** A quick grid, a wide one and a fine one. */
const GRIDS: readonly Grid[] = [
  { stepDays: 16, reach: 32 },
  { stepDays: 20, reach: 150 },
  { stepDays: 4, reach: 128 },
];

/** Improves the times of the record's tour, by grids and Newton's method in turn, until neither gains. */
export function* retime(problem: Problem, record: PlanRecord): Steps<"done"> {
  record.offer(fly(problem, yield* settle(scheduleOf(record.best))));
  for (let turn = 0, idle = 0; idle < GRIDS.length; turn++) {
    const before = record.best;
    const moved = yield* bestOnGrid(problem, scheduleOf(before), GRIDS[turn % GRIDS.length]);
    record.offer(fly(problem, yield* settle(moved)));
    idle = record.best.value < before.value - LEAST_GAIN_KM_PER_S ? 0 : idle + 1;
  }
  return "done";
}

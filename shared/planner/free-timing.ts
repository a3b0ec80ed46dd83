import type { Problem } from "../problem/problem.ts";
import { Bodies, visitAll } from "../dates/candidates/bodies.ts";
import { gridSearch } from "../dates/grid-search.ts";
import { TourRecord } from "../dates/tour-record.ts";
import { countLegs, type Steps } from "../search/job.ts";
import { PlanRecord } from "./record.ts";
import { search } from "./passes.ts";
import type { PlanSettings } from "./settings.ts";

/** From this price on, in km/s a day, a leg seldom waits, and its best times hardly depend on the later legs. */
const DEAR_TIME = 0.03;
/** The second search gets one step in so many while the first one leads, and every other step while it does not. */
const STEPS_PER_TURN = 48;

/**
 * Two searches share the steps. The grid search suits any mission. The beam on the benchmark's legs goes further in
 * the same time where days are dear, and misses the cheap dates where they are not.
 */
export function* freeTiming(problem: Problem, settings: PlanSettings, record: PlanRecord): Steps<"done"> {
  const beamRecord = new PlanRecord(record.best, record.legs);
  const gridRecord = new TourRecord(1, "order");
  gridRecord.offer(record.best);
  const searches = [
    { own: beamRecord, steps: search(problem, settings, beamRecord) },
    { own: gridRecord, steps: gridSearch(visitAll(Bodies.of(problem.instance)), settings.seed, gridRecord) },
  ];
  if (problem.instance.mission.timePriceKmPerSPerDay < DEAR_TIME) searches.reverse();

  for (let turn = 1; searches.length > 0; turn++) {
    const firstLeads = searches[0].own.best?.value === record.best.value;
    const index = turn % (firstLeads ? STEPS_PER_TURN : 2) === 0 ? searches.length - 1 : 0;
    const { own, steps } = searches[index];
    const step = steps.next();
    if (own.best && own.best.value < record.best.value) record.offer(own.best);
    if (step.done) {
      searches.splice(index, 1);
      continue;
    }
    yield step.value;
    if (step.value) own.legs += countLegs(step.value, problem.size);
  }
  return "done";
}

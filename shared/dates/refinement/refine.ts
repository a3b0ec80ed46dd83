// Takes a route's dates off the grid. Each round lets every date move by up to two steps either way, finds the best
// combination by dynamic programming, and halves the step once that gains little. It needs no slopes, so the kinks
// from the launch speed, the choice of arc and the limits do it no harm.
import type { CheapestArc } from "../../problem/cheapest-arc.ts";
import { destinationsOf, timeBounds } from "../../problem/designed-mission.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import { MAX_JOB_LENGTH, type Steps } from "../../search/job.ts";
import type { Bodies } from "../candidates/bodies.ts";
import { bestLaunchDay } from "./launch-date.ts";
import { boundedTimes, DEADLINE_MARGIN_DAYS, type Route } from "./route.ts";

const REACH = 2;
const NODES = 2 * REACH + 1;
/** Rounds times legs in one row: about a millisecond. */
const LEGS_PER_ROW = 100;
const ROWS_PER_JOB = 32;
/** A row is these, then where each leg ends, then the times. */
const [VALUE, STEP, IS_FINE, HEAD] = [0, 1, 2, 3];
/** The step is halved once a round gains less than `leastGain` km/s for each leg and each day of the step. */
const ROUGH = { lastStepDays: 0.5, leastGain: 1e-4 };
const FINE = { lastStepDays: 0.002, leastGain: 2e-6 };
/** The step with which fine work begins. */
const FINE_STEP_DAYS = 2;

export interface Draft extends Route {
  readonly value: number;
  readonly stepDays: number;
}

/** Improves each draft, roughly or to the end, and gives them with the best first. */
export function* refine(bodies: Bodies, drafts: readonly Draft[], isFine: boolean): Steps<Draft[]> {
  const { lastStepDays } = isFine ? FINE : ROUGH;
  const done: Draft[] = [];
  const open = drafts.map((draft) => ({
    ...draft,
    timesDays: boundedTimes(bodies.mission, draft.timesDays),
    stepDays: isFine ? FINE_STEP_DAYS : draft.stepDays,
  }));
  while (open.length > 0) {
    const size = open[0].timesDays.length / 2;
    const rowLength = HEAD + 3 * size;
    const batch = open.splice(0, Math.min(ROWS_PER_JOB, Math.floor(MAX_JOB_LENGTH / rowLength)));
    const rows = new Float64Array(batch.length * rowLength);
    batch.forEach(({ value, stepDays, tour, timesDays }, row) =>
      rows.set(
        [value, stepDays, Number(isFine), ...destinationsOf(bodies.mission, tour), ...timesDays],
        row * rowLength,
      ),
    );
    yield { kind: "dates", rows, rowLength };
    batch.forEach(({ tour }, index) => {
      const row = rows.subarray(index * rowLength, (index + 1) * rowLength);
      const draft = {
        tour,
        value: row[VALUE],
        stepDays: row[STEP],
        timesDays: Array.from(row.subarray(HEAD + size)),
      };
      (draft.stepDays < lastStepDays ? done : open).push(draft);
    });
  }
  return done.filter(({ value }) => value < Infinity).sort((a, b) => a.value - b.value);
}

export function solveDates(bodies: Bodies, arc: CheapestArc, row: Float64Array): void {
  const size = (row.length - HEAD) / 3;
  const stops = [FROM_EARTH, ...row.subarray(HEAD, HEAD + size)];
  const { lastStepDays, leastGain } = row[IS_FINE] ? FINE : ROUGH;
  for (let legs = 0; legs < LEGS_PER_ROW && row[STEP] >= lastStepDays; legs += size) {
    const value = moveDates(bodies, arc, stops, row.subarray(HEAD + size), row[STEP], row[IS_FINE] === 1);
    if (!(row[VALUE] - value > leastGain * size * row[STEP])) row[STEP] /= 2;
    row[VALUE] = value;
  }
}

/** How far the launch may move: for each move of the first arrival, to the day that suits it best. */
function launchShifts(
  bodies: Bodies,
  arc: CheapestArc,
  target: number,
  times: Float64Array,
  stepDays: number,
): number[] {
  const { minTransitDays, maxTransitDays } = bodies.mission;
  const [openingDay, closingDay] = timeBounds(bodies.mission, 0);
  const orbits = [bodies.orbit(FROM_EARTH), bodies.orbit(target)];
  return Array.from({ length: NODES }, (_, node) => {
    const arrivalDay = times[0] + times[1] + (node - REACH) * stepDays;
    const low = Math.max(openingDay, arrivalDay - maxTransitDays, times[0] - NODES * stepDays);
    const high = Math.min(closingDay, arrivalDay - minTransitDays, times[0] + NODES * stepDays);
    return node === REACH || low > high ? 0 : bestLaunchDay(arc, orbits, arrivalDay, [low, high]) - times[0];
  });
}

/** One round. It changes `times`, and gives their new value. Date 0 is the start, and date 1 the launch. */
function moveDates(
  bodies: Bodies,
  arc: CheapestArc,
  stops: number[],
  times: Float64Array,
  stepDays: number,
  isFine: boolean,
): number {
  const launches =
    isFine && bodies.mission.launchSpeedKmPerS ? launchShifts(bodies, arc, stops[1], times, stepDays) : null;
  const shift = (date: number, node: number): number =>
    date === 1 && launches ? launches[node] : (node - REACH) * stepDays;
  const change = (stage: number, begin: number, end: number): number =>
    shift(stage + 1, end) - shift(stage, begin);
  const { mission } = bodies;
  // A longest flight ties the last date to the launch, so each launch then has a lane of its own.
  const lanes = mission.maxFlightDays ? NODES : 1;
  const cells = lanes * NODES;
  const origins = new Uint8Array(times.length * cells);
  let costs = new Float64Array(cells).fill(Infinity);
  let next = new Float64Array(cells);
  let [here, there] = [bodies.orbit(FROM_EARTH), bodies.orbit(FROM_EARTH)];
  let day = 0;
  costs.fill(0, REACH * lanes, (REACH + 1) * lanes);

  for (let stage = 0; stage < times.length; stage++) {
    const isTransit = stage % 2 === 1;
    const isReturn = isTransit && stops[(stage + 1) / 2] === FROM_EARTH;
    const [low, high] = timeBounds(mission, stage);
    if (isTransit) [here, there] = [there, bodies.orbit(stops[(stage + 1) / 2])];
    const lastSafeDay = isTransit ? null : bodies.lastSafeDay(stops[stage / 2]);
    next.fill(Infinity);
    for (let begin = 0; begin < NODES; begin++) {
      let isReached = false;
      for (let lane = 0; lane < lanes; lane++) isReached ||= costs[begin * lanes + lane] < Infinity;
      if (!isReached) continue;
      const beginDay = day + shift(stage, begin);
      const lastDay = lastSafeDay?.(beginDay) ?? Infinity;
      if (isTransit) here.moveTo(beginDay);
      for (let end = 0; end < NODES; end++) {
        const days = times[stage] + change(stage, begin, end);
        if (days < low || days > high || beginDay + days > lastDay) continue;
        if (isTransit) there.moveTo(beginDay + days);
        const legCost = isTransit ? arc.solve(here, there, days, stage === 1, isReturn) : 0;
        for (let lane = 0; lane < lanes; lane++) {
          const cost = costs[begin * lanes + lane] + legCost;
          if (cost >= next[end * lanes + lane] || (stage === 0 && lanes > 1 && lane !== end)) continue;
          next[end * lanes + lane] = cost;
          origins[stage * cells + end * lanes + lane] = begin;
        }
      }
    }
    [costs, next] = [next, costs];
    day += times[stage];
  }

  const values = costs.map((cost, cell) => {
    const end = Math.floor(cell / lanes);
    const [launchShift, endShift] = [shift(1, cell % lanes), shift(times.length, end)];
    const endDay = day + endShift;
    const flightDays = endDay - times[0] - launchShift;
    const isLate = end > REACH && endDay > (mission.maxDays ?? Infinity) - DEADLINE_MARGIN_DAYS;
    const isLong =
      endShift > launchShift && flightDays > (mission.maxFlightDays ?? Infinity) - DEADLINE_MARGIN_DAYS;
    return isLate || isLong ? Infinity : cost + mission.timePriceKmPerSPerDay * endDay;
  });
  const value = Math.min(...values);
  const cell = values.indexOf(value);
  for (
    let stage = times.length - 1, end = Math.floor(cell / lanes);
    stage >= 0 && value < Infinity;
    stage--
  ) {
    const begin = origins[stage * cells + end * lanes + (cell % lanes)];
    times[stage] += change(stage, begin, end);
    end = begin;
  }
  return value;
}

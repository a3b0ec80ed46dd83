import type { Problem } from "../problem/problem.ts";
import type { Tour } from "../problem/tour.ts";
import { Random } from "../random/random.ts";
import { Beam } from "./beam/beam.ts";
import { LegTable } from "./beam/leg-table.ts";
import { RoughCosts } from "./beam/rough-costs.ts";
import { typicalCosts } from "./beam/typical-costs.ts";
import { branchAndBound } from "./exact/branch-and-bound.ts";
import type { Steps } from "../search/job.ts";
import { polish } from "./local-search/polish.ts";
import type { PlanRecord } from "./record.ts";
import { MAX_EXACT_SIZE, type PlanSettings } from "./settings.ts";
import { polishFreely } from "./timing/polish-freely.ts";

// The planner's weights and shares come from trials on draws of 15 to 100 asteroids, with eight seeds.

/** Beyond this, trimming a layer would hold up the hooks. */
const MAX_WIDTH = 65_536;
/** Width times size; the trails of a pass then take about 110 MB. */
const MAX_STATES = 8_000_000;
const FIRST_MERGE_DAYS = 120;
const LAST_MERGE_DAYS = 1;
/** A pass this wide gives branch and bound a first tour at or near the optimum. */
const WIDTH_BEFORE_PROOF = 1024;
/** The local search after a pass may solve this many legs for each that the pass solved. */
const POLISH_SHARE = 0.25;
/** A good tour takes about this share of the days of the greedy one. */
const DURATION_SHARE = 0.8;
/** Above 1, because an asteroid that is put off seldom gets one of its cheapest legs. */
const PRIZE_WEIGHT = 1.4;
const PRIZE_NOISE = 0.05;
/** An ending is from once to twice this share of a tour. */
const ENDING_SHARES = [0.35, 0.15];
const ENDING_REFINEMENT = 16;
const TOURS_TO_POLISH = 32;

/** Passes of beam search, each twice as wide as the last and each followed by local search, until stopped. */
export function* search(
  problem: Problem,
  settings: PlanSettings,
  record: PlanRecord,
): Steps<"proved" | "done"> {
  const { size } = problem;
  const { freeTiming, exact } = settings;
  const random = new Random(settings.seed);
  const rough = new RoughCosts(problem);
  const durationDays = record.best.legs.reduce((sum, leg) => sum + leg.waitDays + leg.transitDays, 0);
  const typical = yield* typicalCosts(problem, rough, DURATION_SHARE * durationDays);
  const table = new LegTable(problem, freeTiming ? "elastic legs" : "legs", rough, typical);
  const maxWidth = Math.min(MAX_WIDTH, Math.floor(MAX_STATES / size));

  /** Gives whether the width was a limit. */
  function* searchFrom(opening: Tour, width: number, mergeDays: number): Steps<boolean> {
    const legsBefore = record.legs;
    const prizes = drawPrizes(typical, random);
    const beam = new Beam(table, { width, mergeDays, prizes, opening }, random);
    const found = yield* beam.search(TOURS_TO_POLISH);
    const allowance = POLISH_SHARE * (record.legs - legsBefore);
    if (freeTiming) yield* polishFreely(problem, record, found, allowance);
    else yield* polish(problem, record, found, prizes, allowance);
    return beam.wasFull;
  }

  for (let width = 1, mergeDays = FIRST_MERGE_DAYS; mergeDays >= LAST_MERGE_DAYS;) {
    const wasFull = yield* searchFrom([], width, mergeDays);
    // Merging is a gamble on the date, and a tour pays for its leftovers at the end: try its endings again, finely.
    for (const share of ENDING_SHARES) {
      const kept = size - Math.ceil(size * share * (1 + random.fraction()));
      yield* searchFrom(record.best.tour.slice(0, kept), Math.ceil(width / 2), mergeDays / ENDING_REFINEMENT);
    }

    const readyForProof = !wasFull || (exact && width >= WIDTH_BEFORE_PROOF);
    if (readyForProof && !freeTiming && size <= MAX_EXACT_SIZE) {
      yield* branchAndBound(problem, record);
      return "proved";
    }
    // A beam with room to spare gains nothing from more, but may from merging less.
    if (wasFull) width = Math.min(maxWidth, 2 * width);
    else mergeDays /= 2;
  }
  return "done";
}

/** Each pass weighs the asteroids a little differently, so that it does not repeat the mistakes of the last. */
function drawPrizes(typical: Float64Array, random: Random): Float64Array {
  return typical.map((cost) => cost * (PRIZE_WEIGHT + PRIZE_NOISE * (2 * random.fraction() - 1)));
}

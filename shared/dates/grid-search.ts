import { FROM_EARTH, type Solution } from "../problem/tour.ts";
import { Random } from "../random/random.ts";
import type { Steps } from "../search/job.ts";
import { beam } from "./beam/held-karp.ts";
import { hasChoice, isSurvey, type Goal } from "./candidates/bodies.ts";
import { DateGrid } from "./arcs/date-grid.ts";
import { refine, type Draft } from "./refinement/refine.ts";
import { Neighbours } from "./arcs/neighbours.ts";
import { CostToGo, neighbourDistancesOf } from "./beam/cost-to-go.ts";
import type { Pass } from "./beam/pass.ts";
import { flyRoute } from "./refinement/route.ts";
import { Tiles } from "./arcs/tiles.ts";
import type { TourRecord } from "./tour-record.ts";

// The weights and shares in this folder come from trials on near-Earth and main-belt catalogues.

/** Either stops the width from growing, which bounds memory. Later passes differ in their weights only. */
const MAX_WIDTH = 32_768;
const MAX_SLOTS = 10_000_000;
/** Each grid after the first is finer by this factor, down to a sixth of the first step. */
const REFINEMENT = 1.55;
const MAX_FINENESS = 6;
/** A tour on the grid costs more than it will off it, so a part is dropped only well above the tours on record. */
const CEILING_FACTOR = 1.5;
const MAX_DRAFTS = 256;
/** What the fine steps may yet gain, as a share of the value. */
const FINE_HOPE = 0.003;
const FINE_DRAFTS_PER_TOUR = 3;
const SAME_LAUNCH_DAYS = 30;
const UNMERGED_WIDTH = 256;
/** From this width on, the tours on record are good enough to be worth varying. */
const WIDTH_BEFORE_SWAPS = 32;
const MAX_SWAPPED = 4;
/** The first grid suits the orbits of this many bodies that are easy to reach. */
const PERIODS_SAMPLED = 50;
/** A survey takes as many bodies at a time as give about this many states. */
const SURVEY_STATES = 4000;
const MAX_SURVEY_BATCH = 32;
/** Once it has tried so many bodies, and at each doubling, it tries the best of them on a finer grid. */
const SURVEYED_BEFORE_FINER = 256;

/** A grid, with what has been solved on it. */
type Level = Pick<Pass, "grid" | "tiles" | "neighbours">;
type PassOptions = Partial<
  Pick<Pass, "goal" | "opening" | "merges" | "firstTargets"> & { allowsSlowStart: boolean }
>;

/**
 * Passes of beam search on a grid of dates, each wider than the last, whose best tours are then refined off the grid.
 * Once a pass has had room for everything, the grid gets finer. It ends when that happens on the finest grid.
 */
export function* gridSearch(goal: Goal, seed: number, record: TourRecord): Steps<"done"> {
  return yield* new GridSearch(goal, seed, record).steps();
}

class GridSearch {
  private readonly goal: Goal;
  private readonly record: TourRecord;
  private readonly random: Random;
  private readonly neighbourDistances: ReadonlyMap<number, number>;
  /** Most passes find the same tours again. */
  private readonly finelyRefined = new Set<string>();
  /** The tour that the search began with. */
  private readonly firstTour: Solution | null;
  private width = 1;
  /** The bodies that a survey has not ruled out. */
  private contenders: readonly number[] | undefined;

  constructor(goal: Goal, seed: number, record: TourRecord) {
    this.goal = goal;
    this.record = record;
    this.firstTour = record.best;
    this.random = new Random(seed);
    this.neighbourDistances = neighbourDistancesOf(goal);
  }

  *steps(): Steps<"done"> {
    let isCutShort = false;
    for (let fineness = 1; fineness <= MAX_FINENESS; fineness *= REFINEMENT) {
      const level = this.level(fineness);
      isCutShort ||= level.grid.isCutShort;
      yield* this.cover(level, this.level(REFINEMENT * fineness));
      if (this.goal.isQuick) return "done";
    }
    // Very long transits come last, so that allowing them does not coarsen the search for the others.
    if (isCutShort) yield* this.cover(this.level(MAX_FINENESS, true), this.level(MAX_FINENESS, true));
    return "done";
  }

  private cover(level: Level, finer: Level): Steps {
    return isSurvey(this.goal) ? this.survey(level, finer) : this.exhaust(level, finer);
  }

  /** Tries every launch to each body, a few bodies at a time and the easiest first. A beam would lose the runners-up. */
  private *survey(level: Level, finer: Level): Steps {
    const { goal, record } = this;
    const bodies = this.contenders ?? (hasChoice(goal) ? Array.from(goal.bodies.launchOrder) : goal.required);
    const batch = Math.min(MAX_SURVEY_BATCH, Math.ceil(SURVEY_STATES / level.grid.launchSlots));
    const contenders = new Set<number>();
    for (let done = 0, finerAt = SURVEYED_BEFORE_FINER; done < bodies.length;) {
      const firstTargets = bodies.slice(done, (done += batch));
      const { drafts } = yield* this.pass(level, Infinity, { firstTargets });
      for (const { tour } of drafts) contenders.add(tour[0]);
      record.surveyed = Math.max(record.surveyed, Math.min(done, bodies.length));
      if (done < finerAt) continue;
      finerAt *= 2;
      const leaders = record.state.tours.map(({ tour }) => tour[0]);
      for (const leader of leaders) yield* this.pass(finer, Infinity, { firstTargets: [leader] });
    }
    // Until the record is full, a body may lack a tour only because the grid is coarse.
    this.contenders = record.lastValue < Infinity && hasChoice(goal) ? [...contenders] : bodies;
  }

  /** Widens the passes until one has room for everything. */
  private *exhaust(level: Level, finer: Level): Steps {
    const { goal, record, random } = this;
    for (;;) {
      const { width } = this;
      const { wasFull, slots } = yield* this.pass(level, width, {});
      if (!wasFull) break;
      if (goal.bodies.mission.maxDays ?? goal.bodies.mission.maxFlightDays)
        yield* this.pass(level, width, { allowsSlowStart: true });
      // The last legs are the least well served by the guesses that chose the first: try them again from the best tour.
      const kept = Math.floor(goal.visit * (0.3 + 0.5 * random.fraction()));
      if (record.best && kept > 0 && !goal.start)
        yield* this.pass(level, Math.ceil(width / 4), { opening: record.best.tour.slice(0, kept) });
      if (record.best && width >= WIDTH_BEFORE_SWAPS) yield* this.swapTargets(finer, Math.sqrt(width));
      if (slots < MAX_SLOTS) this.width = Math.min(MAX_WIDTH, 2 * width);
    }
    if (!goal.start) yield* this.pass(level, UNMERGED_WIDTH, { merges: false });
  }

  private level(fineness: number, spansAll = false): Level {
    const { goal } = this;
    const sample = hasChoice(goal)
      ? Array.from(goal.bodies.launchOrder.subarray(0, PERIODS_SAMPLED))
      : goal.required;
    const periods = Float64Array.from(
      [FROM_EARTH, ...sample],
      (body) => goal.bodies.ellipse(body).periodDays,
    ).sort();
    const grid = new DateGrid(
      goal,
      periods[Math.floor(periods.length / 4)],
      this.record.best?.value ?? Infinity,
      fineness,
      spansAll,
    );
    return {
      grid,
      tiles: new Tiles(grid, goal.bodies.size),
      neighbours: new Neighbours(grid, goal.bodies.size),
    };
  }

  /** Requires all but a few targets of a good tour, in any order. That finds the dear start that leads to a cheap end. */
  private *swapTargets(level: Level, effort: number): Steps {
    const { goal, record, random } = this;
    for (let turn = 0; hasChoice(goal) && turn < 0.5 * effort; turn++) {
      const { tours } = record.state;
      const { tour } = tours[Math.floor(random.fraction() * random.fraction() * tours.length)];
      const count = 1 + Math.floor(random.fraction() * Math.min(MAX_SWAPPED, goal.visit));
      const first = Math.floor(random.fraction() * (goal.visit - count + 1));
      const required = [...new Set([...goal.required, ...tour.toSpliced(first, count)])];
      yield* this.pass(level, Math.ceil(2 * effort), {
        goal: { ...goal, required },
        allowsSlowStart: turn % 2 === 1,
      });
    }
  }

  private *pass(
    level: Level,
    width: number,
    {
      goal = this.goal,
      opening = goal.start?.tour ?? [],
      merges = true,
      allowsSlowStart = false,
      firstTargets,
    }: PassOptions,
  ): Steps<Pass & { drafts: Draft[] }> {
    const { record } = this;
    const neighbourDistances = goal === this.goal ? this.neighbourDistances : neighbourDistancesOf(goal);
    const costToGo = new CostToGo(
      goal,
      level.grid,
      neighbourDistances,
      record.best,
      this.random,
      allowsSlowStart,
    );
    const ceiling = CEILING_FACTOR * record.lastValue + 1;
    const pass = {
      ...level,
      goal,
      costToGo,
      ceiling,
      width,
      opening,
      merges,
      firstTargets,
      partsLaunches: isSurvey(goal) || Boolean(goal.bodies.mission.maxFlightDays),
      wasFull: false,
      slots: 0,
    };
    const drafts = yield* beam(pass, Math.min(MAX_DRAFTS, 2 + width));
    yield* this.keepBest(drafts);
    if (isSurvey(goal) || goal.alternatives != null) record.withdraw(this.firstTour);
    return { ...pass, drafts };
  }

  private *keepBest(drafts: readonly Draft[]): Steps {
    const {
      record,
      goal: { bodies },
    } = this;
    const orders = new Set<string>();
    // A single target's tours differ in their launch alone.
    const isOneTarget = isSurvey(this.goal) && !hasChoice(this.goal);
    const keyOf = ({ tour, timesDays }: Draft): string =>
      String(isOneTarget ? Math.round(timesDays[0] / SAME_LAUNCH_DAYS) : tour);
    const hopeful = (yield* refine(bodies, drafts, false))
      .filter((draft) => (1 - FINE_HOPE) * draft.value < record.lastValue && isNew(orders, keyOf(draft)))
      .slice(0, FINE_DRAFTS_PER_TOUR * record.count);
    for (const draft of hopeful) record.offer(flyRoute(bodies, draft));
    record.hasEndedPass = true;
    const fresh = hopeful.filter(({ tour, value }) =>
      isNew(this.finelyRefined, `${String(tour)} ${value.toFixed(3)}`),
    );
    for (const draft of yield* refine(bodies, fresh, true)) record.offer(flyRoute(bodies, draft));
  }
}

function isNew(seen: Set<string>, key: string): boolean {
  return seen.size < seen.add(key).size;
}

import {
  legCount,
  shortestFlightDays,
  shortestTourDays,
  timeBounds,
} from "../../problem/designed-mission.ts";
import type { Goal } from "../candidates/bodies.ts";

/** The departures that are solved together. */
export const SLOTS_PER_BLOCK = 8;
/** It keeps the legs of a block within a row of a job. */
const MAX_SPANS = 400;
/** A short flight in a long window would otherwise have millions of launches. */
const MAX_LAUNCHES = 5000;
/** A slot that rounding puts just past a bound counts as on it. */
const ROUNDING = 1e-9;
/** No leg of a good tour spends more on days than this many mean legs cost in all. */
const DEAREST_LEGS = 4;

/**
 * The dates on which the search lets a craft leave and arrive. Slot s departs s steps after the launch window opens,
 * and is reached the shortest stay before that. So that stay, which a hurried tour mostly takes, is on the grid.
 */
export class DateGrid {
  readonly stepDays: number;
  /** A leg ends `firstSpan` slots after it departs, or up to `spans` − 1 more. */
  readonly firstSpan: number;
  readonly spans: number;
  readonly launchSlots: number;
  /** How many slots longer than the shortest a stay may be. */
  readonly staySlots: number;
  /** Whether it leaves out the longest transits, to keep its step. */
  readonly isCutShort: boolean;
  private readonly deadlineSlot: number;
  private readonly flightSlots: number;
  private readonly openingDay: number;
  private readonly minWaitDays: number;

  /**
   * `fineness` divides the step. `value` is that of a known tour, which rules out very long legs where days cost.
   * With `spansAll`, the step grows until the longest transit fits.
   */
  constructor(
    { bodies: { mission }, visit }: Goal,
    periodDays: number,
    value: number,
    fineness: number,
    spansAll: boolean,
  ) {
    const { minWaitDays, maxWaitDays, minTransitDays, maxTransitDays } = mission;
    const [openingDay, closingDay] = timeBounds(mission, 0);
    const maxDays = mission.maxDays ?? Infinity;
    const maxFlightDays = mission.maxFlightDays ?? Infinity;
    const legs = legCount(mission, visit);
    const launchDays = Math.min(closingDay - openingDay, maxDays - shortestTourDays(mission, visit));
    const spareDays = Math.min(
      maxDays - shortestTourDays(mission, visit),
      maxFlightDays - shortestFlightDays(mission, visit),
    );
    const affordableDays = (DEAREST_LEGS * value) / (legs * mission.timePriceKmPerSPerDay) || Infinity;
    const rangeDays = Math.min(maxTransitDays - minTransitDays, spareDays, affordableDays);
    const shortestDays = minWaitDays + minTransitDays;

    // A porkchop plot's valleys are about a tenth of an orbit wide, and narrower if legs are short.
    const legDays = Math.min(
      maxWaitDays + maxTransitDays,
      affordableDays,
      maxFlightDays,
      minTransitDays + (3 * spareDays) / legs,
    );
    let stepDays = Math.max(
      Math.min(periodDays / 14, legDays / 30) / fineness,
      spansAll ? rangeDays / MAX_SPANS : 0,
      mission.maxFlightDays ? launchDays / MAX_LAUNCHES : 0,
    );
    // With little room, the shortest leg must be on the grid, or there might be none.
    if (Math.min(rangeDays, spareDays / legs) < 3 * stepDays)
      stepDays = shortestDays / Math.ceil(shortestDays / stepDays);

    const slots = (days: number): number => Math.floor(days / stepDays + ROUNDING);
    this.stepDays = stepDays;
    this.openingDay = openingDay;
    this.minWaitDays = minWaitDays;
    this.firstSpan = Math.max(1, -slots(-shortestDays));
    this.spans = Math.min(MAX_SPANS, slots(shortestDays + rangeDays) - this.firstSpan + 1);
    this.isCutShort = rangeDays > MAX_SPANS * stepDays;
    this.launchSlots = 1 + slots(Math.min(launchDays, legs * affordableDays));
    this.staySlots = slots(Math.min(maxWaitDays - minWaitDays, spareDays, affordableDays));
    this.deadlineSlot = slots(maxDays + minWaitDays - openingDay);
    this.flightSlots = slots(maxFlightDays + minWaitDays);
  }

  departureDay(slot: number): number {
    return this.openingDay + slot * this.stepDays;
  }

  arrivalDay(slot: number): number {
    return this.departureDay(slot) - this.minWaitDays;
  }

  transitDays(span: number): number {
    return span * this.stepDays - this.minWaitDays;
  }

  /** The last slot from which so many more legs meet the deadline, and the longest flight after a launch. */
  lastSlot(legsLeft: number, launchSlot: number): number {
    return Math.min(this.deadlineSlot, launchSlot + this.flightSlots) - legsLeft * this.firstSpan;
  }
}

export function blockOf(slot: number): number {
  return Math.floor(slot / SLOTS_PER_BLOCK);
}

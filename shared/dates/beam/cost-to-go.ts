import { legCount } from "../../problem/designed-mission.ts";
import { FROM_EARTH, type Solution } from "../../problem/tour.ts";
import type { Random } from "../../random/random.ts";
import { hasChoice, type Goal } from "../candidates/bodies.ts";
import type { DateGrid } from "../arcs/date-grid.ts";
import type { Phasing } from "../candidates/orbit-tree.ts";

/** The spacing of the orbits round a body says something about this many legs ahead. */
const SPACING_LEGS = 4;

/**
 * Guesses what the rest of a tour will cost, so that states with other visits and dates can be compared. The guesses
 * follow the best tour so far, and each pass weighs them a little differently, so as not to repeat the last one's mistakes.
 */
export class CostToGo {
  /** The mean delta-v of a leg after the first, km/s. */
  readonly legKmPerS: number;
  private readonly goal: Goal;
  private readonly grid: DateGrid;
  private readonly neighbourDistances: ReadonlyMap<number, number>;
  /** A leg that may take t days, beyond the shortest stay, costs about this divided by t. */
  private readonly deadlinePenalty: number;
  private readonly idealLegDays: number;
  private readonly meanLegDays: number;
  private readonly requiredWeight: number;
  private readonly spacingWeight: number;

  /** With `allowsSlowStart` the days that are left count for little. Some of the best tours start slowly. */
  constructor(
    goal: Goal,
    grid: DateGrid,
    neighbourDistances: ReadonlyMap<number, number>,
    best: Solution | null,
    random: Random,
    allowsSlowStart: boolean,
  ) {
    const { minWaitDays, maxWaitDays, maxTransitDays, maxDays, timePriceKmPerSPerDay } = goal.bodies.mission;
    const flightDays = Math.min(maxDays ?? Infinity, goal.bodies.mission.maxFlightDays ?? Infinity);
    const between = (low: number, high: number): number => low + (high - low) * random.fraction();
    const later = best?.legs.slice(goal.visit > 1 ? 1 : 0).map((leg) => leg.deltaVKmPerS) ?? [1];
    const longestDays = maxTransitDays + (maxWaitDays - minWaitDays) / 2;
    this.goal = goal;
    this.grid = grid;
    this.neighbourDistances = neighbourDistances;
    this.legKmPerS = Math.max(1e-3, later.reduce((sum, deltaV) => sum + deltaV) / later.length);
    this.meanLegDays = Math.min(
      longestDays,
      Math.max(grid.stepDays, flightDays / legCount(goal.bodies.mission, goal.visit) - minWaitDays),
    );
    this.deadlinePenalty =
      (allowsSlowStart ? between(0.12, 0.35) : between(0.5, 1)) * this.legKmPerS * this.meanLegDays;
    this.idealLegDays = Math.min(longestDays, Math.sqrt(this.deadlinePenalty / timePriceKmPerSPerDay));
    this.requiredWeight = between(0.8, 1.5);
    this.spacingWeight = between(0.3, 0.9);
  }

  /** What it costs to be on a slot with so many legs to go: the price of the days, and the penalty for a near deadline. */
  ofSlot(slot: number, legsLeft: number, launchSlot: number): number {
    const { maxDays, maxFlightDays, minWaitDays, timePriceKmPerSPerDay: price } = this.goal.bodies.mission;
    if (slot > this.grid.lastSlot(legsLeft, launchSlot)) return Infinity;
    const day = this.grid.arrivalDay(slot);
    if (legsLeft === 0) return price * day;
    const lastDay = Math.min(
      maxDays ?? Infinity,
      this.grid.departureDay(launchSlot) + (maxFlightDays ?? Infinity),
    );
    const legDays = Math.min(this.idealLegDays, (lastDay - day) / legsLeft - minWaitDays);
    return price * day + legsLeft * (price * legDays + this.deadlinePenalty / legDays);
  }

  /** What it costs to be at a body with so many legs to go, and with these bodies still to visit, itself apart. */
  ofBody(body: number, slot: number, legsLeft: number, owed: readonly number[]): number {
    if (body === FROM_EARTH) return 0;
    const freeLegs =
      legsLeft - legCount(this.goal.bodies.mission, 0) - owed.length + (owed.includes(body) ? 1 : 0);
    const spacing = freeLegs > 0 ? this.goal.bodies.space.spacingKmPerS(body) : 0;
    return (
      this.spacingWeight * Math.min(freeLegs, SPACING_LEGS) * spacing +
      this.ofOwed(body, slot, legsLeft, owed) +
      this.ofReturn(body, legsLeft)
    );
  }

  /** The way home counts for more as it comes nearer. */
  ofReturn(body: number, legsLeft: number): number {
    const { bodies } = this.goal;
    return bodies.mission.returnToEarth ? bodies.returnEstimateKmPerS(body) / Math.sqrt(legsLeft) : 0;
  }

  /** Without this, a beam would put off the remote bodies and pay for them all at the end. */
  ofOwed(body: number, slot: number, legsLeft: number, owed: readonly number[]): number {
    const phasing = hasChoice(this.goal) ? this.phasing(slot, Math.max(1, legsLeft)) : undefined;
    let total = 0;
    let detour = Infinity;
    for (const other of owed) {
      if (other === body) continue;
      const distance = this.neighbourDistances.get(other) ?? 0;
      total += distance;
      detour = Math.min(detour, this.goal.bodies.space.distanceKmPerS(body, other, phasing) - distance / 2);
    }
    return detour === Infinity ? 0 : this.requiredWeight * (total + detour);
  }

  /** For a flight of so many legs that starts on about this slot. */
  phasing(slot: number, legs: number): Phasing {
    const transitDays = legs * Math.min(this.meanLegDays, this.idealLegDays);
    return { day: this.grid.departureDay(slot) + transitDays / 2, slackDays: transitDays / 2, transitDays };
  }
}

/** For each required body, the mean distance to the two nearest of the others, km/s. */
export function neighbourDistancesOf({ bodies: { space }, required }: Goal): Map<number, number> {
  return new Map(
    required.map((body) => {
      let [nearest, second] = [Infinity, Infinity];
      for (const other of required) {
        const distance = other === body ? Infinity : space.distanceKmPerS(body, other);
        second = Math.min(second, Math.max(nearest, distance));
        nearest = Math.min(nearest, distance);
      }
      return [body, second < Infinity ? (nearest + second) / 2 : nearest < Infinity ? nearest : 0];
    }),
  );
}

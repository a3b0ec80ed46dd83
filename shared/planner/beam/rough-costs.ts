import { SECONDS_PER_DAY } from "../../orbits/constants.ts";
import type { Problem } from "../../problem/problem.ts";

/** A quick and a slow transit in the main belt, under the benchmark's price of time. */
const TRANSITS_DAYS = [120, 280];
/** Days times bodies; about 15 MB. */
const MAX_CACHED_POSITIONS = 600_000;

/**
 * Guesses the cost of a leg with no Lambert arc, a few hundred times faster than solving it. Without the Sun's
 * tide, the first burn is the gap at arrival divided by the transit, and the second is the gap at departure divided
 * by the transit.
 */
export class RoughCosts {
  private readonly problem: Problem;
  private readonly quickDays: number;
  private readonly slowDays: number;
  private readonly positions = new Map<number, Float64Array>();

  constructor(problem: Problem) {
    const { minTransitDays, maxTransitDays } = problem.instance.mission;
    this.problem = problem;
    [this.quickDays, this.slowDays] = TRANSITS_DAYS.map((days) =>
      Math.min(maxTransitDays, Math.max(minTransitDays, days)),
    );
  }

  /** From one asteroid to each, km/s. */
  from(from: number, day: number, costs: Float64Array): void {
    const { quickDays, slowDays } = this;
    const { minWaitDays, timePriceKmPerSPerDay: price } = this.problem.instance.mission;
    const now = this.positionsOn(day + minWaitDays);
    const soon = this.positionsOn(day + minWaitDays + quickDays);
    const later = this.positionsOn(day + minWaitDays + slowDays);
    for (let to = 0; to < costs.length; to++) {
      const gapKm = distanceKm(now, from, to);
      const quick = (gapKm + distanceKm(soon, from, to)) / (quickDays * SECONDS_PER_DAY);
      const slow = (gapKm + distanceKm(later, from, to)) / (slowDays * SECONDS_PER_DAY);
      costs[to] = Math.min(quick + price * quickDays, slow + price * slowDays);
    }
  }

  private positionsOn(day: number): Float64Array {
    const { problem, positions } = this;
    const known = positions.get(day);
    if (known) return known;
    if (positions.size * problem.size > MAX_CACHED_POSITIONS) positions.clear();
    const found = new Float64Array(3 * problem.size);
    for (let body = 0; body < problem.size; body++) {
      const orbit = problem.orbit(body);
      orbit.moveTo(day);
      found[3 * body] = orbit.x;
      found[3 * body + 1] = orbit.y;
      found[3 * body + 2] = orbit.z;
    }
    positions.set(day, found);
    return found;
  }
}

function distanceKm(positions: Float64Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

import { square } from "../../math/elementary.ts";
import type { Orbit } from "../../orbits/kepler.ts";
import type { Mission } from "../../problem/instance.ts";
import type { Leg } from "../../problem/tour.ts";
import { Transfer } from "../../problem/transfer.ts";
import { boundedTransit } from "./fly.ts";

/** How fast the cost of a tour in the main belt grows as its last arrival leaves the best day, km/s per day². */
const STIFFNESS = 0.001;
/** Likewise for the leg itself, as both its dates move. */
const OWN_CURVATURE = 0.0003;
const ITERATIONS = 3;

/** Beyond this, waiting is cheaper than stretching, or the bounds leave no room. */
export function maxShiftDays({ timePriceKmPerSPerDay, minTransitDays, maxTransitDays }: Mission): number {
  return Math.min(timePriceKmPerSPerDay / STIFFNESS, (maxTransitDays - minTransitDays) / 4);
}

/**
 * Estimates a leg under free timing, where the legs before it can stretch or shrink to suit its departure. They do
 * so at a cost that is quadratic in the shift, until waiting is cheaper. The wait that comes out includes the
 * shift, and so may be negative.
 */
export class ElasticLeg {
  waitDays = NaN;
  transitDays = NaN;
  cost = NaN;

  private readonly transfer = new Transfer();
  private readonly mission: Mission;
  private readonly maxShiftDays: number;

  constructor(mission: Mission) {
    this.mission = mission;
    this.maxShiftDays = maxShiftDays(mission);
  }

  /** A few steps downhill from the benchmark's times, with typical curvatures in place of the true ones. */
  relax(from: Orbit, to: Orbit, day: number, start: Leg): void {
    const { transfer, mission, maxShiftDays } = this;
    const price = mission.timePriceKmPerSPerDay;
    let { waitDays, transitDays } = start;
    this.cost = Infinity;
    transfer.forget();
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      transfer.departureDay = day + waitDays;
      transfer.transitDays = transitDays;
      transfer.solve(from, to);
      const shiftDays = Math.min(waitDays - mission.minWaitDays, maxShiftDays);
      const deltaVKmPerS = transfer.departureKmPerS + transfer.arrivalKmPerS;
      const cost =
        deltaVKmPerS + price * (waitDays - shiftDays + transitDays) + 0.5 * STIFFNESS * square(shiftDays);
      if (cost >= this.cost) return;
      this.cost = cost;
      this.waitDays = waitDays;
      this.transitDays = transitDays;

      const slope = transfer.departureSlope + transfer.arrivalSlope + STIFFNESS * shiftDays;
      waitDays -= slope / (STIFFNESS + OWN_CURVATURE);
      waitDays = Math.min(mission.maxWaitDays, Math.max(mission.minWaitDays - maxShiftDays, waitDays));
      // Delta-v falls about as 1 / transit, which gives its curvature.
      const curvature = OWN_CURVATURE + (2 * deltaVKmPerS) / square(transitDays);
      transitDays = boundedTransit(mission, transitDays - (transfer.arrivalSlope + price) / curvature);
    }
  }
}

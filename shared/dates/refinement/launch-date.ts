import type { MovingBody } from "../../orbits/moving-body.ts";
import type { CheapestArc } from "../../problem/cheapest-arc.ts";

/** (√5 − 1) / 2. */
const GOLDEN_SECTION = 0.6180339887498949;
/** They narrow the bracket a thousandfold. */
const SECTIONS = 15;

/**
 * The best launch day between two bounds for a fixed arrival, by golden-section search. A good launch uses all of the
 * launcher's speed and no more, which makes a valley too sharp for any fixed steps to follow.
 */
export function bestLaunchDay(
  arc: CheapestArc,
  [earth, target]: readonly MovingBody[],
  arrivalDay: number,
  [low, high]: [number, number],
): number {
  target.moveTo(arrivalDay);
  const costOn = (day: number): number => {
    earth.moveTo(day);
    return arc.solve(earth, target, arrivalDay - day, true);
  };
  let best = low + GOLDEN_SECTION * (high - low);
  let bestCost = costOn(best);
  for (let section = 0; section < SECTIONS; section++) {
    const mirror = low + high - best;
    const cost = costOn(mirror);
    const worse = cost < bestCost ? best : mirror;
    if (cost < bestCost) [best, bestCost] = [mirror, cost];
    if (worse < best) low = worse;
    else high = worse;
  }
  return best;
}

import { KM_PER_AU, SUN_MU_KM3_PER_S2 } from "../../orbits/constants.ts";
import type { Elements } from "../../orbits/elements.ts";
import { launchCostKmPerS, returnCostKmPerS } from "../../problem/earth-burns.ts";
import type { Mission } from "../../problem/instance.ts";

const EARTH_KM_PER_S = Math.sqrt(SUN_MU_KM3_PER_S2 / KM_PER_AU);
/** Above the largest catalogue. A sort key is an estimate in m/s times this, plus the body. */
const BODY_RANGE = 1 << 23;

export function launchEstimateKmPerS(elements: Elements, mission: Mission): number {
  return hohmannKmPerS(elements, mission, launchCostKmPerS);
}

export function returnEstimateKmPerS(elements: Elements, mission: Mission): number {
  return hohmannKmPerS(elements, mission, returnCostKmPerS);
}

/** A Hohmann transfer to the aphelion or the perihelion, with the change of plane at either end or shared. */
function hohmannKmPerS(
  { aAu, e, iDeg }: Elements,
  mission: Mission,
  costAtEarth: typeof launchCostKmPerS,
): number {
  const tilt = (iDeg * Math.PI) / 180;
  let best = Infinity;
  for (let side = -1; side <= 1; side += 2) {
    const rAu = aAu * (1 + side * e);
    const leaving = EARTH_KM_PER_S * Math.sqrt((2 * rAu) / (1 + rAu));
    const arriving = leaving / rAu;
    const matching = EARTH_KM_PER_S * Math.sqrt(Math.max(0, 2 / rAu - 1 / aAu));
    for (let share = 0; share <= 1; share += 0.5) {
      const launch = turnKmPerS(EARTH_KM_PER_S, leaving, share * tilt);
      const arrival = turnKmPerS(arriving, matching, (1 - share) * tilt);
      best = Math.min(best, costAtEarth(mission, launch) + arrival);
    }
  }
  return best;
}

function turnKmPerS(before: number, after: number, radians: number): number {
  return Math.sqrt((after - before) * (after - before) + before * after * radians * radians);
}

export function launchOrder(
  size: number,
  elementsOf: (body: number) => Elements,
  mission: Mission,
): Int32Array {
  const keys = new Float64Array(size).map((_, body) => {
    const estimate = launchEstimateKmPerS(elementsOf(body), mission);
    return Math.round(1000 * estimate) * BODY_RANGE + body;
  });
  return new Int32Array(keys.sort().map((key) => key % BODY_RANGE));
}

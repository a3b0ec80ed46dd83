import { expm1 } from "../math/elementary.ts";
import type { Mission } from "../problem/instance.ts";
import type { ItineraryLeg } from "./itinerary.ts";

/** Standard gravity, by which a specific impulse is defined (CGPM, 1901). */
const GRAVITY_KM_PER_S2 = 0.009_806_65;

/** Tsiolkovsky's equation, from the last burn back. One stage makes every burn that the delta-v counts, and ends dry. */
export function withPropellant(
  { dryMassKg, specificImpulseS }: Mission,
  legs: readonly ItineraryLeg[],
): readonly ItineraryLeg[] {
  if (!dryMassKg || !specificImpulseS) return legs;
  let massKg = dryMassKg;
  const burnKg = (deltaVKmPerS = 0): number => {
    const usedKg = massKg * expm1(deltaVKmPerS / (GRAVITY_KM_PER_S2 * specificImpulseS));
    massKg += usedKg;
    return usedKg;
  };
  return legs
    .toReversed()
    .map((leg) => {
      const arrivalPropellantKg = burnKg(leg.arrivalCostKmPerS);
      return { ...leg, departurePropellantKg: burnKg(leg.departureCostKmPerS), arrivalPropellantKg };
    })
    .reverse();
}

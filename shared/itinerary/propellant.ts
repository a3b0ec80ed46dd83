import { expm1 } from "../math/elementary.ts";
import type { Mission } from "../problem/instance.ts";

interface LegCosts {
  readonly departureCostKmPerS?: number;
  readonly arrivalCostKmPerS?: number;
}

/** Standard gravity, by which a specific impulse is defined (CGPM, 1901). */
const GRAVITY_KM_PER_S2 = 0.009_806_65;

/** Tsiolkovsky's equation, from the last burn back. One stage makes every burn that the delta-v counts, and ends dry. */
export function withPropellant<Leg extends LegCosts>(
  { dryMassKg, specificImpulseS }: Mission,
  legs: readonly Leg[],
): readonly Leg[] {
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

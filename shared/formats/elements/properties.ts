// What a catalogue says of a body beside its orbit. No row is refused for these: what cannot be read is not stated.
import { MAGNITUDE_RANGE, UNCERTAINTY_RANGE, type Range } from "../../problem/asteroid.ts";
import type { AsteroidProperties } from "../../problem/instance.ts";
import { toNumber } from "../text/numbers.ts";

export type Property = keyof AsteroidProperties;

/** Titles as `columnKey` gives them. Kaggle's copy of NeoWs has the misspelt one. */
export const PROPERTY_KEYS: Record<Property, readonly string[]> = {
  absoluteMagnitude:
    "h hmag hv absolutemagnitude absolutemagnitudeh habsolutemagnitude absmag absmagnitude".split(" "),
  orbitUncertainty:
    "conditioncode u upar uncertainty uncertaintyparameter uncertaintyparameteru orbituncertainty orbituncertainity".split(
      " ",
    ),
};

/** Catalogues write an unknown H as 99.99, and the MPC has letters for orbits that were partly assumed. */
export function readProperties(magnitude: string, uncertainty: string): AsteroidProperties {
  const properties: { [Name in Property]?: number } = {};
  const [h, u] = [magnitude ? toNumber(magnitude) : NaN, uncertainty ? toNumber(uncertainty) : NaN];
  if (isWithin(h, MAGNITUDE_RANGE)) properties.absoluteMagnitude = h;
  // ESA gives U with a decimal.
  if (isWithin(Math.floor(u), UNCERTAINTY_RANGE)) properties.orbitUncertainty = Math.floor(u);
  return properties;
}

function isWithin(value: number, [minimum, maximum]: Range): boolean {
  return value >= minimum && value <= maximum;
}

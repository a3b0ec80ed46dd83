import { exp } from "../math/elementary.ts";

export function normalDensity(z: number): number {
  return exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

/** P(Z > z), with a relative error near 1e-13 however far out. Abramowitz and Stegun 26.2.11 and 26.2.14. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  if (z < 2.5) {
    let sum = z;
    for (let k = 3, term = z; term > 1e-17 * sum; k += 2) sum += term *= (z * z) / k;
    return 0.5 - normalDensity(z) * sum;
  }
  let fraction = z;
  for (let k = 80; k > 0; k--) fraction = z + k / fraction;
  return normalDensity(z) / fraction;
}

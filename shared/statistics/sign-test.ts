import { exp, log } from "../math/elementary.ts";

/** The exact two-sided p-value for so many values above and below a fixed one. Equal values count on neither side. */
export function signTest(above: number, below: number): number {
  const [n, fewer] = [above + below, Math.min(above, below)];
  // In logarithms, because 2⁻ⁿ underflows beyond a thousand runs.
  let logChance = -n * Math.LN2;
  let tail = exp(logChance);
  for (let k = 1; k <= fewer; k++) tail += exp((logChance += log((n - k + 1) / k)));
  return Math.min(1, 2 * tail);
}

// What ranks do when no series is better: within a row, every order is equally likely. Ties make ranks multiples of
// a half, so these functions count in half ranks.
import { exp } from "../math/elementary.ts";
import { normalDensity, normalTail } from "./normal.ts";

type Rows = readonly (readonly number[])[];

/** By the number of series: up to how many rows all orders are counted. Beyond, chi-square keeps close to its level. */
const MAX_EXACT_ROWS = [0, 0, 200, 40, 12, 5];
/** Rows times series. The work of the exact difference grows with its square. */
const MAX_EXACT_CELLS = 3000;

/** P(χ² > x): Abramowitz and Stegun 26.4.4 and 26.4.5. */
export function chiSquareTail(x: number, degrees: number): number {
  const odd = degrees % 2 === 1;
  let tail = odd ? 2 * normalTail(Math.sqrt(x)) : 0;
  let term = odd ? 2 * Math.sqrt(x) * normalDensity(Math.sqrt(x)) : exp(-x / 2);
  for (let k = odd ? 3 : 2; k <= degrees; k += 2) {
    tail += term;
    term *= x / k;
  }
  return Math.min(1, tail);
}

function orders(items: readonly number[]): number[][] {
  if (items.length === 1) return [[...items]];
  return items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

/** The chance of rank sums at least as far apart as these rows have. Null if there are too many to count. */
export function exactSpreadTail(rows: Rows): number | null {
  if (rows.length > (MAX_EXACT_ROWS[rows[0].length] ?? 0)) return null;
  const base = 2 * rows.length * rows[0].length + 1;
  const start = rows[0].map(() => 0);
  const add = (sums: number[], ranks: readonly number[]): number[] =>
    sums.map((sum, at) => sum + 2 * ranks[at]);
  // Which series has which sum does not matter, so sorted sums stand for all their orders.
  let states = new Map([[0, { sums: start, chance: 1 }]]);
  for (const row of rows) {
    const [before, all] = [states, orders(row)];
    states = new Map();
    for (const { sums, chance } of before.values()) {
      for (const order of all) {
        const next = add(sums, order).sort((a, b) => a - b);
        const key = next.reduce((code, sum) => code * base + sum);
        const state = states.get(key) ?? { sums: next, chance: 0 };
        state.chance += chance / all.length;
        states.set(key, state);
      }
    }
  }
  const spread = (sums: number[]): number => sums.reduce((total, sum) => total + sum * sum, 0);
  const seen = spread(rows.reduce<number[]>(add, start));
  const tail = [...states.values()].reduce(
    (sum, { sums, chance }) => sum + (spread(sums) >= seen ? chance : 0),
    0,
  );
  return Math.min(1, tail);
}

/** Gives the two-sided p-value of a difference between two series' rank sums. It is exact but for large tables. */
export function differenceTail(rows: Rows): (difference: number) => number {
  const k = rows[0].length;
  const reach = 2 * (k - 1);
  const steps = rows.map((row) => {
    const chances = new Float64Array(2 * reach + 1);
    row.forEach((a, i) =>
      row.forEach((b, j) => (chances[reach + 2 * (a - b)] += i === j ? 0 : 1 / (k * (k - 1)))),
    );
    return chances;
  });
  if (rows.length * k > MAX_EXACT_CELLS) {
    const variance = steps.reduce(
      (sum, step) =>
        sum + step.reduce((own, chance, at) => own + (chance * (at - reach) * (at - reach)) / 4, 0),
      0,
    );
    // Less 1 for continuity: with two series the difference moves in steps of 2.
    return (difference) => (difference <= 1 ? 1 : 2 * normalTail((difference - 1) / Math.sqrt(variance)));
  }
  const chances = steps.reduce((sum, step) => {
    const next = new Float64Array(sum.length + step.length - 1);
    step.forEach((chance, shift) => {
      if (chance > 0) for (let at = 0; at < sum.length; at++) next[at + shift] += chance * sum[at];
    });
    return next;
  });
  for (let at = 1; at < chances.length; at++) chances[at] += chances[at - 1];
  return (difference) => Math.min(1, 2 * chances[rows.length * reach - 2 * difference]);
}

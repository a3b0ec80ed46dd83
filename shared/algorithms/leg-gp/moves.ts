import type { Tour } from "../../problem/tour.ts";
import type { Random } from "../../random/random.ts";
import { legDiffers, type LegModel } from "./leg-model.ts";

/** No move spans more positions. A longer one would take many legs far off their dates, and make a step slow. */
const MAX_SPAN = 30;
const MAX_CARRIED = 3;
/** Of the moves, in this order; the rest exchange two adjacent blocks of any length. */
const SWAP_SHARE = 0.2;
const REVERSAL_SHARE = 0.25;
const SHIFT_SHARE = 0.35;

/** The positions between which a move changed a tour, both included. */
interface Span {
  readonly first: number;
  readonly last: number;
}

/** Changes a tour of at least two asteroids in place. */
export function moveAtRandom(tour: number[], random: Random): Span {
  const span = drawSpan(tour.length, random);
  const { first, last } = span;
  const kind = random.fraction();
  if (kind < SWAP_SHARE) [tour[first], tour[last]] = [tour[last], tour[first]];
  else if (kind < SWAP_SHARE + REVERSAL_SHARE) reverse(tour, first, last);
  else {
    const longest = kind < SWAP_SHARE + REVERSAL_SHARE + SHIFT_SHARE ? MAX_CARRIED : Infinity;
    const length = 1 + random.integer(Math.min(longest, last - first));
    const cut = random.integer(2) === 0 ? first + length : last + 1 - length;
    // Three reversals exchange the blocks before and after the cut.
    reverse(tour, first, cut - 1);
    reverse(tour, cut, last);
    reverse(tour, first, last);
  }
  return span;
}

/** Of `count` random moves of `base`, the tour that the model expects to be best. */
export function bestOfMoves(base: Tour, count: number, model: LegModel, random: Random): Tour {
  const baseMeans = new Array<number | undefined>(base.length);
  const trial = [...base];
  let best = base;
  let bestChange = Infinity;
  for (let move = 0; move < count; move++) {
    const { first, last } = moveAtRandom(trial, random);
    let change = 0;
    for (let leg = first; leg <= last + 1 && leg < base.length; leg++) {
      if (legDiffers(trial, base, leg))
        change += model.legMean(trial, leg) - (baseMeans[leg] ??= model.legMean(base, leg));
    }
    if (change < bestChange) [best, bestChange] = [trial.slice(), change];
    for (let position = first; position <= last; position++) trial[position] = base[position];
  }
  return best;
}

/** Uniform over the pairs of positions within `MAX_SPAN`. */
function drawSpan(size: number, random: Random): Span {
  for (;;) {
    const first = random.integer(size - 1);
    const last = first + 1 + random.integer(Math.min(size, MAX_SPAN) - 1);
    if (last < size) return { first, last };
  }
}

function reverse(tour: number[], first: number, last: number): void {
  for (; first < last; first++, last--) {
    const asteroid = tour[first];
    tour[first] = tour[last];
    tour[last] = asteroid;
  }
}

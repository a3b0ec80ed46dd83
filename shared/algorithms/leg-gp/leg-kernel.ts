import { exp, square } from "../../math/elementary.ts";
import type { Tour } from "../../problem/tour.ts";

/** The legs between two bodies, in either direction, in the tours so far. */
interface Pair {
  /** The distinct places at which it was flown, and the summed weight of the tours that flew it at each. */
  readonly places: number[];
  readonly weights: number[];
  /** The tours that flew it, and for each an index into `places`. */
  readonly tours: number[];
  readonly slots: number[];
}

/**
 * The covariance of two tours is a sum over the pairs of bodies that both join by a leg. A term fades with the distance
 * between the two legs' positions, and counts less if they run in opposite directions. The legs are indexed by pair, so
 * memory grows with the legs seen, not with n³.
 */
export class LegKernel {
  private readonly size: number;
  private readonly pairs = new Map<number, Pair>();
  /** By the difference of two places, plus 3n. */
  private readonly likeness: Float64Array;

  constructor(size: number, lengthScale: number, reverseWeight: number) {
    this.size = size;
    this.likeness = new Float64Array(6 * size);
    for (let apart = 1 - size; apart < size; apart++) {
      const fade = exp(-square(apart / lengthScale) / 2);
      this.likeness[3 * size + apart] = fade;
      this.likeness[size + apart] = this.likeness[5 * size + apart] = reverseWeight * fade;
    }
  }

  add(tour: Tour, index: number): void {
    for (let position = 0; position < this.size; position++) {
      const key = this.pairKey(tour, position);
      const pair = this.pairs.get(key) ?? { places: [], weights: [], tours: [], slots: [] };
      this.pairs.set(key, pair);
      const place = this.place(tour, position);
      if (!pair.places.includes(place)) {
        pair.places.push(place);
        pair.weights.push(0);
      }
      pair.tours.push(index);
      pair.slots.push(pair.places.indexOf(place));
    }
  }

  /** Gives each added tour a weight, for `weightedSum`. */
  weigh(tourWeights: Float64Array): void {
    for (const { weights, tours, slots } of this.pairs.values()) {
      for (let slot = 0; slot < weights.length; slot++) weights[slot] = 0;
      for (let use = 0; use < tours.length; use++) weights[slots[use]] += tourWeights[tours[use]];
    }
  }

  /** The weighted sum of the covariances between the added tours and the leg that ends at `position`. */
  weightedSum(tour: Tour, position: number): number {
    const pair = this.pairs.get(this.pairKey(tour, position));
    if (!pair) return 0;
    const { places, weights } = pair;
    const centre = 3 * this.size + this.place(tour, position);
    let sum = 0;
    for (let slot = 0; slot < places.length; slot++)
      sum += weights[slot] * this.likeness[centre - places[slot]];
    return sum;
  }

  /** Adds that leg's covariance with each added tour, times `sign`, to `sums`. */
  addCovariances(tour: Tour, position: number, sign: number, sums: Float64Array): void {
    const pair = this.pairs.get(this.pairKey(tour, position));
    if (!pair) return;
    const { places, tours, slots } = pair;
    const centre = 3 * this.size + this.place(tour, position);
    for (let use = 0; use < tours.length; use++)
      sums[tours[use]] += sign * this.likeness[centre - places[slots[use]]];
  }

  /** The covariance of one leg of `tour` with one of `other`. */
  between(tour: Tour, position: number, other: Tour, otherPosition: number): number {
    if (this.pairKey(tour, position) !== this.pairKey(other, otherPosition)) return 0;
    return this.likeness[3 * this.size + this.place(tour, position) - this.place(other, otherPosition)];
  }

  /** The same for both directions. Earth counts as body n. */
  private pairKey(tour: Tour, position: number): number {
    const from = position === 0 ? this.size : tour[position - 1];
    const to = tour[position];
    return from < to ? to * this.size + from : from * this.size + to;
  }

  /** Position and direction in one number, so that a difference of two tells both. */
  private place(tour: Tour, position: number): number {
    return position > 0 && tour[position - 1] < tour[position] ? position + 2 * this.size : position;
  }
}

import { elementsAt, isSameBodyAt, type PackedAsteroids } from "../problem/packed-asteroids.ts";

/** It compares every pair of a thousand asteroids, and takes a second or so for the largest catalogue. */
const COMPARISONS = 1_000_000;
const FEWEST_NEIGHBOURS = 2;

/**
 * For each asteroid that repeats another, the one that stands for it: a preferred one, or else the first. In a large
 * catalogue it compares only orbits of almost one size, so the search still checks each tour.
 */
export function findRepeatedRows(
  asteroids: PackedAsteroids,
  preferred: readonly number[],
): Map<number, number> {
  const sizes = new Float64Array(asteroids.size).map((_, place) => elementsAt(asteroids, place).aAu);
  const bySize = new Int32Array(asteroids.size)
    .map((_, place) => place)
    .sort((a, b) => sizes[a] - sizes[b] || a - b);
  const reach = Math.max(FEWEST_NEIGHBOURS, Math.floor(COMPARISONS / asteroids.size));
  const standing = (place: number): number => (preferred.includes(place) ? place - asteroids.size : place);
  const repeats = new Map<number, number>();
  const kept: number[] = [];
  for (const place of bySize) {
    let at = kept.length - 1;
    const end = Math.max(-1, at - reach);
    while (at > end && !isSameBodyAt(asteroids, kept[at], place)) at--;
    if (at === end) kept.push(place);
    else if (standing(kept[at]) < standing(place)) repeats.set(place, kept[at]);
    else {
      repeats.set(kept[at], place);
      kept[at] = place;
    }
  }
  return repeats;
}

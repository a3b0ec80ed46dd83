import type { Tour } from "../../problem/tour.ts";

/** No move spans more places than this: a longer one would shift too many legs off their dates. */
const MAX_SPAN = 30;
const MAX_CARRIED = 3;

/** A change to a tour: `bodies` replace as many, from the place `first` on. */
export interface Move {
  readonly first: number;
  readonly bodies: Tour;
}

/** The swaps, reversals and shifts of up to three asteroids that change the tour at `first` and not before. */
function movesAt(tour: Tour, first: number): Move[] {
  const changed: Tour[] = [];
  for (let span = 2; span <= Math.min(MAX_SPAN, tour.length - first); span++) {
    const part = tour.slice(first, first + span);
    for (let cut = 1; cut < span; cut++) {
      if (Math.min(cut, span - cut) <= MAX_CARRIED) changed.push([...part.slice(cut), ...part.slice(0, cut)]);
    }
    if (span > 2) changed.push(part.toReversed());
    if (span > 3) changed.push([part[span - 1], ...part.slice(1, -1), part[0]]);
  }
  return changed.map((bodies) => ({ first, bodies }));
}

export function applyMove(tour: Tour, { first, bodies }: Move): Tour {
  return tour.toSpliced(first, bodies.length, ...bodies);
}

/**
 * The moves of a tour that may change on the way, in groups of `groupSize` or more. It goes round from the end,
 * where a move costs least to judge, and ends once a whole round has left the tour as it was.
 */
export function* moveGroups(currentTour: () => Tour, groupSize: number): Generator<Move[]> {
  let tour = currentTour();
  for (let first = 0, placesLeft = tour.length; placesLeft > 0;) {
    const group: Move[] = [];
    for (; placesLeft > 0 && group.length < groupSize; placesLeft--) {
      first = (first + tour.length - 1) % tour.length;
      group.push(...movesAt(tour, first));
    }
    yield group;
    if (currentTour() !== tour) placesLeft = (tour = currentTour()).length;
  }
}

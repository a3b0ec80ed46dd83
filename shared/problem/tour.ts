import { ArpError } from "../errors.ts";

/** 0-based positions in the instance, in visiting order, without Earth. */
export type Tour = readonly number[];

/** Stands for Earth where a leg's origin or end is a position in the instance. */
export const FROM_EARTH = -1;

export interface Leg {
  readonly waitDays: number;
  readonly transitDays: number;
  /** The departure burn plus the arrival burn. */
  readonly deltaVKmPerS: number;
}

/** A tour with the timing of each leg, which is enough for any Lambert solver to check its value. */
export interface Solution {
  readonly value: number;
  readonly tour: Tour;
  /** One for each of the tour, and one more if the mission returns to Earth. */
  readonly legs: readonly Leg[];
}

export function checkTour(tour: Tour, size: number): void {
  const fault = findFault(tour, size);
  if (fault === null) return;
  throw new ArpError("INVALID_TOUR", `${fault}: a tour lists each of 0 to ${size - 1} exactly once.`);
}

function findFault(tour: Tour, size: number): string | null {
  if (tour.length !== size) return `The tour has ${tour.length} entries, but the instance has ${size}`;
  const seen = new Uint8Array(size);
  for (const position of tour) {
    if (!Number.isInteger(position) || position < 0 || position >= size) {
      const oneBased = position === size && !tour.includes(0);
      return `The tour holds ${position}${oneBased ? " and seems to count from 1" : ""}`;
    }
    if (seen[position]) return `The tour holds ${position} twice`;
    seen[position] = 1;
  }
  return null;
}

import { dayOf } from "../itinerary/dates.ts";
import { pow } from "../math/elementary.ts";
import type { Asteroid } from "../problem/instance.ts";
import type { Tour } from "../problem/tour.ts";

/** The usual guess for a near-Earth asteroid. Dark ones have about 0.04, and bright ones 0.4. */
const ALBEDO = 0.14;
/** The diameter of a white body with an H of 0 (Fowler and Chillemi, 1992). */
const WHITE_DIAMETER_M = 1_329_000;

export const TARGETS_NOTE = `Sizes come from H and an albedo of ${ALBEDO}, and may be off by a factor of two. U runs from 0 for a well-known orbit to 9.`;

/** A figure that the catalogue does not state is null. */
export interface VisitedTarget {
  readonly name: string;
  readonly row: number;
  /** Of its elements, as YYYY-MM-DD. */
  readonly epochDate: string;
  readonly absoluteMagnitude: number | null;
  readonly estimatedDiameterM: number | null;
  readonly orbitUncertainty: number | null;
}

/** In visiting order. */
export function visitedTargets({
  asteroids,
  tour,
  rows,
}: {
  asteroids: readonly Asteroid[];
  tour: Tour;
  rows: readonly number[];
}): VisitedTarget[] {
  return tour.map((place, index) => {
    const { name, epochMjd, absoluteMagnitude = null, orbitUncertainty = null } = asteroids[place];
    const estimatedDiameterM = absoluteMagnitude === null ? null : diameterM(absoluteMagnitude);
    return {
      name,
      row: rows[index],
      epochDate: dayOf(epochMjd),
      absoluteMagnitude,
      estimatedDiameterM,
      orbitUncertainty,
    };
  });
}

/** Two digits are more than H can tell. */
function diameterM(absoluteMagnitude: number): number {
  return Number(((WHITE_DIAMETER_M / Math.sqrt(ALBEDO)) * pow(10, -absoluteMagnitude / 5)).toPrecision(2));
}

export function describeSize(diameterM: number): string {
  return diameterM < 1000 ? `${diameterM} m` : `${diameterM / 1000} km`;
}

export function describeEpochs(targets: readonly Pick<VisitedTarget, "epochDate">[]): string {
  const dates = [...new Set(targets.map(({ epochDate }) => epochDate))].sort();
  return `elements of ${dates[0]}${dates.length > 1 ? ` to ${dates.at(-1)}` : ""}`;
}

import { SECONDS_PER_DAY } from "../orbits/constants.ts";
import type { MovingBody } from "../orbits/moving-body.ts";
import { propagate } from "../orbits/propagate.ts";
import type { State, Vector } from "../orbits/vector.ts";
import type { Itinerary } from "./itinerary.ts";

/** A stretch of unpowered flight, and the state in which it begins. */
export interface Coast extends State {
  readonly day: number;
  /** The body that the craft stays with, if that is not on a conic. */
  readonly body?: MovingBody;
}

export function stateOn(coast: Coast, day: number): State {
  if (coast.body) return coast.body.stateAt(Math.max(day, coast.day));
  return propagate(coast, Math.max(0, day - coast.day) * SECONDS_PER_DAY);
}

/** What the craft is doing before the departure of a leg: flying with Earth or with the last asteroid. */
export function stayBefore(itinerary: Itinerary, leg: number): Coast {
  const coast = leg === 0 ? { ...itinerary.start, day: 0 } : itinerary.legs[leg - 1].arrival;
  return itinerary.stops ? { ...coast, body: itinerary.stops[leg] } : coast;
}

/**
 * The craft's position on a mission day, km, at the price of one binary search and one conic.
 * Before day 0 it is at its start; after the last arrival it stays with the last body.
 */
export function positionAt(itinerary: Itinerary, day: number): Vector {
  const { legs } = itinerary;
  let flown = 0;
  for (let high = legs.length; flown < high;) {
    const middle = (flown + high) >> 1;
    if (legs[middle].arrival.day <= day) flown = middle + 1;
    else high = middle;
  }
  const inTransit = flown < legs.length && legs[flown].departure.day <= day;
  return stateOn(inTransit ? legs[flown].departure : stayBefore(itinerary, flown), day).positionKm;
}

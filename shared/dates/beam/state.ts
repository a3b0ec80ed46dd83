import { FROM_EARTH } from "../../problem/tour.ts";
import type { Bodies } from "../candidates/bodies.ts";
import type { DateGrid } from "../arcs/date-grid.ts";
import type { Route } from "../refinement/route.ts";

/** The least delta-v so far, for each slot from `firstSlot` on, km/s. */
export interface Curve {
  readonly firstSlot: number;
  readonly costs: Float32Array;
}

/**
 * All ways to have visited one set of bodies and to end at one of them. It holds a curve of arrivals and not one date,
 * because where time is cheap the best date for a leg depends on the legs after it.
 */
export interface State extends Curve {
  readonly body: number;
  /** Of the set. */
  readonly hash: number;
  /** Its launch, in a pass that keeps launches apart. Otherwise the last one. */
  readonly launchSlot: number;
  /** The required bodies that it has yet to visit. */
  readonly owed: number;
  /** A guess at what its position will cost it later, km/s. */
  readonly bodyCostToGo: number;
  /** The cost so far plus the whole cost-to-go, at its best slot. */
  readonly rank: number;
  /** Empty at Earth. */
  readonly parents: readonly State[];
  /** Two for each slot: which of the parents the leg came from, and the slot of its departure. */
  readonly links: Int32Array;
}

/** Every parent has the same set, so any line of them will do. */
export function visitedBy(state: State): Set<number> {
  const visited = new Set<number>();
  for (let at = state; at.parents.length > 0; at = at.parents[0]) visited.add(at.body);
  return visited;
}

/** The cost of being ready to leave on each slot, and the arrival that gives it. */
export function departuresOf(state: State, bodies: Bodies, grid: DateGrid): Curve & { arrivals: Int32Array } {
  const { firstSlot } = state;
  const staySlots = state.parents.length > 0 ? grid.staySlots : 0;
  const costs = new Float32Array(state.costs.length + staySlots).fill(Infinity);
  const arrivals = new Int32Array(costs.length);
  const lastSafeDay = bodies.lastSafeDay(state.body);
  // From the last arrival back: once a later and cheaper arrival covers a slot, it covers the rest of this stay too.
  for (let arrival = state.costs.length - 1; arrival >= 0; arrival--) {
    const cost = state.costs[arrival];
    const safeDay = lastSafeDay(grid.arrivalDay(firstSlot + arrival));
    const safeSlots = Math.floor((safeDay - grid.departureDay(firstSlot + arrival)) / grid.stepDays);
    const last = arrival + Math.min(staySlots, safeSlots);
    for (let slot = arrival; slot <= last && cost < costs[slot]; slot++) {
      costs[slot] = cost;
      arrivals[slot] = firstSlot + arrival;
    }
  }
  return { firstSlot, costs, arrivals };
}

/** The route by which a state is reached on a slot. */
export function readBack(end: State, endSlot: number, bodies: Bodies, grid: DateGrid): Route {
  const [tour, days]: number[][] = [[], []];
  for (let state = end, slot = endSlot; state.parents.length > 0;) {
    const at = 2 * (slot - state.firstSlot);
    const departure = state.links[at + 1];
    if (state.body !== FROM_EARTH) tour.unshift(state.body);
    days.unshift(grid.departureDay(departure), grid.arrivalDay(slot));
    state = state.parents[state.links[at]];
    slot = departuresOf(state, bodies, grid).arrivals[departure - state.firstSlot];
  }
  return { tour, timesDays: days.map((day, index) => day - (days[index - 1] ?? 0)) };
}

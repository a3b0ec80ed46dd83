import { FROM_EARTH } from "../../problem/tour.ts";
import { hasChoice } from "../candidates/bodies.ts";
import type { Parent } from "./next-legs.ts";
import type { Pass } from "./pass.ts";
import { departuresOf, visitedBy, type State } from "./state.ts";

/** A slot is kept while it ranks within this share of a mean leg of the last state that is. */
const MARGIN_LEGS = 0.4;
/** Where targets are chosen, one body ends at most this share of the states, so that it cannot crowd the others out. */
const BODY_SHARE = 1 / 32;
const FEWEST_PER_BODY = 2;

/** The best states after one number of legs, among those that owe one number of visits. */
export class Frontier {
  /** No state at or above this rank gets in. */
  cutoff = Infinity;
  readonly width: number;
  private readonly pass: Pass;
  private states: State[] = [];

  constructor(pass: Pass, width: number) {
    this.pass = pass;
    this.width = width;
  }

  get slotCutoff(): number {
    return this.cutoff + MARGIN_LEGS * this.pass.costToGo.legKmPerS;
  }

  add(state: State): void {
    if (this.states.push(state) >= 2 * this.width) this.trim();
  }

  /** The states, with the best first. */
  trim(): readonly State[] {
    const { pass, width } = this;
    const perBody = hasChoice(pass.goal) ? FEWEST_PER_BODY + BODY_SHARE * width : Infinity;
    const counts = new Map<number, number>();
    const before = this.states.length;
    this.states = this.states
      .sort((a, b) => a.rank - b.rank)
      .filter(
        ({ body }) =>
          body === FROM_EARTH ||
          (counts.set(body, (counts.get(body) ?? 0) + 1).get(body) as number) <= perBody,
      );
    if (this.states.length > width) this.cutoff = this.states.splice(width)[0].rank;
    pass.wasFull ||= this.states.length < before;
    return this.states;
  }

  /** The state with those of its departures that rank well enough. Null if it has none. */
  parentOf(state: State, legsLeft: number): Parent | null {
    const { goal, grid, costToGo } = this.pass;
    const { firstSlot, costs } = departuresOf(state, goal.bodies, grid);
    const limit = this.slotCutoff - state.bodyCostToGo;
    const isOpen = (cost: number, index: number): boolean =>
      cost + costToGo.ofSlot(firstSlot + index, legsLeft, state.launchSlot) < limit;
    const first = costs.findIndex(isOpen);
    if (first < 0) return null;
    const visited = visitedBy(state);
    this.pass.slots += state.costs.length;
    return {
      state,
      owed: goal.required.filter((body) => !visited.has(body)),
      firstSlot: firstSlot + first,
      costs: costs.subarray(first, costs.findLastIndex(isOpen) + 1),
    };
  }
}

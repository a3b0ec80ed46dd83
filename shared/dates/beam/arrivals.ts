import { NO_ARC_KM_PER_S } from "../../problem/transfer.ts";
import { SLOTS_PER_BLOCK } from "../arcs/date-grid.ts";
import type { Move } from "./next-legs.ts";
import type { Pass } from "./pass.ts";
import type { State } from "./state.ts";

/** It bounds the memory and the time of one state on a long tour. */
const MAX_SLOTS = 4096;

/** Joins the moves that lead to one state into its curve. The arrays are reused, because most states are not kept. */
export class Arrivals {
  private readonly pass: Pass;
  private costs = new Float32Array(0);
  private links = new Int32Array(0);
  private ranks = new Float64Array(0);
  private firstSlot = 0;
  private length = 0;
  private bestIndex = 0;

  constructor(pass: Pass) {
    this.pass = pass;
  }

  /** Gives the least cost plus cost-to-go on any slot. The moves' tiles must be solved. */
  join(moves: readonly Move[], legsLeft: number): number {
    const { grid, costToGo, ceiling, goal } = this.pass;
    let [first, last] = [Infinity, -Infinity];
    for (const { firstBlock, lastBlock } of moves) {
      first = Math.min(first, firstBlock * SLOTS_PER_BLOCK);
      last = Math.max(last, (lastBlock + 1) * SLOTS_PER_BLOCK);
    }
    this.firstSlot = first + grid.firstSpan;
    this.length = last - first + grid.spans;
    if (this.costs.length < this.length) {
      this.costs = new Float32Array(2 * this.length);
      this.links = new Int32Array(4 * this.length);
      this.ranks = new Float64Array(2 * this.length);
    }
    this.costs.fill(Infinity, 0, this.length);
    moves.forEach((move, index) => this.add(move, index));

    const { costs, ranks } = this;
    const price = goal.bodies.mission.timePriceKmPerSPerDay;
    const { launchSlot } = moves[0].parent.state;
    this.bestIndex = 0;
    for (let index = 0; index < this.length; index++) {
      const slot = this.firstSlot + index;
      const isOpen = costs[index] + price * grid.arrivalDay(slot) < ceiling;
      ranks[index] = isOpen ? costs[index] + costToGo.ofSlot(slot, legsLeft, launchSlot) : Infinity;
      if (ranks[index] < ranks[this.bestIndex]) this.bestIndex = index;
    }
    return ranks[this.bestIndex];
  }

  /** The curve that was last joined, without the slots at either end that rank at or above `limit`. */
  curve(limit: number): Pick<State, "firstSlot" | "costs" | "links"> {
    const { ranks, bestIndex } = this;
    let first = Math.max(0, bestIndex - MAX_SLOTS / 2);
    let end = Math.min(this.length, first + MAX_SLOTS);
    while (first < bestIndex && ranks[first] >= limit) first++;
    while (end > bestIndex + 1 && ranks[end - 1] >= limit) end--;
    return {
      firstSlot: this.firstSlot + first,
      costs: this.costs.slice(first, end),
      links: this.links.slice(2 * first, 2 * end),
    };
  }

  private add({ parent, to, firstBlock, lastBlock }: Move, link: number): void {
    const { costs, links } = this;
    const { spans, firstSpan } = this.pass.grid;
    const tiles = this.pass.tiles.between(parent.state.body, to);
    for (let block = firstBlock; block <= lastBlock; block++) {
      const tile = tiles.get(block) as Float32Array;
      const end = Math.min((block + 1) * SLOTS_PER_BLOCK, parent.firstSlot + parent.costs.length);
      for (let slot = Math.max(block * SLOTS_PER_BLOCK, parent.firstSlot); slot < end; slot++) {
        const before = parent.costs[slot - parent.firstSlot];
        if (before === Infinity) continue;
        const row = (slot - block * SLOTS_PER_BLOCK) * spans;
        const start = slot + firstSpan - this.firstSlot;
        for (let span = 0; span < spans; span++) {
          const cost = before + tile[row + span];
          if (cost >= costs[start + span] || tile[row + span] === NO_ARC_KM_PER_S) continue;
          costs[start + span] = cost;
          links[2 * (start + span)] = link;
          links[2 * (start + span) + 1] = slot;
        }
      }
    }
  }
}

// A tile is a piece of a porkchop plot: the delta-v from one body to another, for each departure of a block of the grid
// and each transit.
import type { CheapestArc } from "../../problem/cheapest-arc.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import type { Bodies } from "../candidates/bodies.ts";
import { SLOTS_PER_BLOCK, type DateGrid } from "./date-grid.ts";
import { RowCache } from "./row-cache.ts";

const INPUTS = 5;

export class Tiles extends RowCache {
  private readonly grid: DateGrid;
  private readonly size: number;

  constructor(grid: DateGrid, size: number) {
    super("tiles", INPUTS, SLOTS_PER_BLOCK * grid.spans);
    this.grid = grid;
    this.size = size;
  }

  between(from: number, to: number): Map<number, Float32Array> {
    return this.blocks(this.keyOf(from, to));
  }

  want(from: number, to: number, firstBlock: number, lastBlock: number): void {
    const { grid } = this;
    this.request(this.keyOf(from, to), firstBlock, lastBlock, (block) => [
      from,
      to,
      grid.departureDay(block * SLOTS_PER_BLOCK),
      grid.transitDays(grid.firstSpan),
      grid.stepDays,
    ]);
  }

  /** Earth may be at either end. */
  private keyOf(from: number, to: number): number {
    return from * (this.size + 1) + to;
  }
}

export function solveTile(bodies: Bodies, arc: CheapestArc, row: Float64Array): void {
  const [from, to, firstDay, firstTransitDays, stepDays] = row;
  const spans = (row.length - INPUTS) / SLOTS_PER_BLOCK;
  const origins = Array.from({ length: SLOTS_PER_BLOCK }, () => bodies.orbit(from));
  origins.forEach((origin, slot) => origin.moveTo(firstDay + slot * stepDays));
  const target = bodies.orbit(to);
  // By arrival, so that Kepler's equation is solved once for each date.
  for (let end = 0; end < SLOTS_PER_BLOCK + spans - 1; end++) {
    target.moveTo(firstDay + firstTransitDays + end * stepDays);
    for (let slot = Math.max(0, end - spans + 1); slot <= Math.min(end, SLOTS_PER_BLOCK - 1); slot++) {
      const transitDays = firstTransitDays + (end - slot) * stepDays;
      row[INPUTS + slot * spans + end - slot] = arc.solve(
        origins[slot],
        target,
        transitDays,
        from === FROM_EARTH,
        to === FROM_EARTH,
      );
    }
  }
}

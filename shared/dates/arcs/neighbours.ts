// Where a craft might go next from a body, in a block of the grid: the nearest bodies in orbit and in phase, each with
// a few sample legs. A sample costs a twentieth of a tile, and decides which tiles are worth solving.
import type { CheapestArc } from "../../problem/cheapest-arc.ts";
import type { Bodies } from "../candidates/bodies.ts";
import { SLOTS_PER_BLOCK, type DateGrid } from "./date-grid.ts";
import { RowCache } from "./row-cache.ts";

const INPUTS = 5;
export const NEIGHBOURS = 64;
/** The transits that are sampled. An entry is a body, then its delta-v for each of them. */
export const SAMPLES = 6;
export const ENTRY_LENGTH = 1 + SAMPLES;

export function sampledSpan({ firstSpan, spans }: DateGrid, sample: number): number {
  return firstSpan + ((spans - 1) * (sample + 0.7)) / SAMPLES;
}

export class Neighbours extends RowCache {
  private readonly grid: DateGrid;

  constructor(grid: DateGrid, size: number) {
    super("neighbours", INPUTS, Math.min(NEIGHBOURS, size - 1) * ENTRY_LENGTH);
    this.grid = grid;
  }

  want(from: number, firstBlock: number, lastBlock: number): void {
    const { grid } = this;
    this.request(from, firstBlock, lastBlock, (block) => [
      from,
      grid.departureDay((block + 0.5) * SLOTS_PER_BLOCK - 0.5),
      SLOTS_PER_BLOCK * grid.stepDays,
      grid.transitDays(sampledSpan(grid, 0)),
      (sampledSpan(grid, 1) - sampledSpan(grid, 0)) * grid.stepDays,
    ]);
  }
}

export function solveNeighbours(bodies: Bodies, arc: CheapestArc, row: Float64Array): void {
  const [from, middleDay, blockDays, firstTransitDays, strideDays] = row;
  const transitDays = firstTransitDays + 0.5 * SAMPLES * strideDays;
  const phasing = {
    day: middleDay + transitDays / 2,
    slackDays: blockDays / 2 + transitDays / 4,
    transitDays,
  };
  const days = [middleDay - blockDays / 4, middleDay + blockDays / 4];
  const origins = days.map(() => bodies.orbit(from));
  origins.forEach((origin, index) => origin.moveTo(days[index]));
  row.fill(Infinity, INPUTS);
  bodies.space.nearest(from, NEIGHBOURS, phasing).forEach((to, place) => {
    const at = INPUTS + place * ENTRY_LENGTH;
    const target = bodies.roughOrbit(to);
    row[at] = to;
    if (bodies.areSame(from, to)) return;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const sampleDays = firstTransitDays + sample * strideDays;
      for (let index = 0; index < days.length; index++) {
        target.moveTo(days[index] + sampleDays);
        row[at + 1 + sample] = Math.min(
          row[at + 1 + sample],
          arc.solve(origins[index], target, sampleDays, false),
        );
      }
    }
  });
}

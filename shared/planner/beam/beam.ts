import { bitsFor } from "../../math/bits.ts";
import { FROM_EARTH, type Tour } from "../../problem/tour.ts";
import type { Random } from "../../random/random.ts";
import type { Steps } from "../../search/job.ts";
import { LegBatch } from "../leg-batch.ts";
import type { Schedule } from "../schedule.ts";
import { Layer, type Trail } from "./layer.ts";
import type { LegTable, Row } from "./leg-table.ts";
import { Shortlist } from "./shortlist.ts";

/** A beam of width 1 looks up this many of a state's most promising targets, and each doubling adds one. */
const FEWEST_TARGETS = 4;
/** Between two pauses, when the table has every leg already. */
const STATES_PER_STEP = 4096;

export interface Pass {
  readonly width: number;
  /** States with the same visits and the same last asteroid merge if they arrive in one span of this length. */
  readonly mergeDays: number;
  /** A state is ranked by its value less the prizes of the asteroids that it has visited, km/s. */
  readonly prizes: Float64Array;
  /** Every tour begins with these. */
  readonly opening: Tour;
}

/** One pass of beam search. The table's estimates choose the moves; only the chosen are solved on their own day. */
export class Beam {
  /** Whether the width turned any state away. */
  wasFull = false;

  private readonly table: LegTable;
  private readonly opening: Tour;
  private readonly mergeDays: number;
  private readonly targetsPerState: number;
  private readonly prizes: Float64Array;
  private readonly size: number;
  private readonly shortlist: Shortlist;
  private readonly batch: LegBatch;
  /** Random words for hashing: one for each asteroid as visited, then one for each as the last. */
  private readonly words: Int32Array;
  private readonly trails: Trail[] = [];
  private layer: Layer;

  constructor(table: LegTable, { width, mergeDays, prizes, opening }: Pass, random: Random) {
    this.opening = opening;
    this.mergeDays = mergeDays;
    this.targetsPerState = FEWEST_TARGETS + bitsFor(width);
    this.table = table;
    this.batch = new LegBatch(table.kind);
    this.prizes = prizes;
    this.size = prizes.length;
    this.shortlist = new Shortlist(width);
    this.words = new Int32Array(2 * this.size).map(() => random.integer(0x1_0000_0000));
    this.layer = new Layer(1, this.size);
    this.layer.trail.bodies[0] = FROM_EARTH;
  }

  /** Gives up to `count` whole tours, the best first. */
  *search(count: number): Steps<Schedule[]> {
    while (this.trails.length < this.size) {
      this.shortlist.clear();
      if (this.trails.length < this.opening.length)
        this.shortlist.offer(this.opening[this.trails.length], 0, 0);
      else yield* this.chooseMoves();
      yield* this.makeMoves();
    }
    const { values } = this.layer;
    const worst = values.toSorted()[Math.min(count, values.length) - 1];
    const states = [...values.keys()].filter((state) => values[state] <= worst);
    return states
      .sort((a, b) => values[a] - values[b])
      .slice(0, count)
      .map((state) => this.readBack(state));
  }

  private *chooseMoves(): Steps {
    for (let first = 0; first < this.layer.size;) {
      const { rows, targets } = this.requestLegs(first);
      yield* this.table.fill();
      this.offerMoves(first, rows, targets);
      first += rows.length;
    }
    this.shortlist.trim();
    this.wasFull ||= this.shortlist.cutoff < Infinity;
  }

  private get branching(): number {
    const left = this.size - this.trails.length;
    // Rough costs say nothing of the long way out from Earth.
    return this.trails.length === 0 ? left : Math.min(left, this.targetsPerState);
  }

  private requestLegs(first: number): { rows: Row[]; targets: number[] } {
    const { layer, table, branching } = this;
    const end = Math.min(layer.size, first + STATES_PER_STEP);
    const rows: Row[] = [];
    const targets: number[] = [];
    for (let state = first; state < end && !table.isBusy; state++) {
      const row = table.row(layer.trail.bodies[state], layer.days[state]);
      rows.push(row);
      for (let place = 0; targets.length < rows.length * branching; place++) {
        const to = row.targets[place];
        if (layer.hasVisited(state, to)) continue;
        table.request(row, to);
        targets.push(to);
      }
    }
    return { rows, targets };
  }

  private offerMoves(first: number, rows: readonly Row[], targets: readonly number[]): void {
    const { layer, shortlist, prizes, words, size, branching, mergeDays } = this;
    // A prize stands for half the leg in and half the leg out, and the last asteroid has yet to be left.
    const share = this.trails.length === size - 1 ? 1 : 0.5;
    for (let index = 0; index < rows.length; index++) {
      const state = first + index;
      const { costs, days } = rows[index];
      const base = layer.values[state] - layer.prizes[state];
      for (let place = index * branching; place < (index + 1) * branching; place++) {
        const to = targets[place];
        const rank = base + costs[to] - share * prizes[to];
        if (rank >= shortlist.cutoff) continue;
        const span = Math.floor((layer.days[state] + days[to]) / mergeDays);
        const key = layer.hashes[state] ^ words[size + to] ^ Math.imul(span, 0x9e3779b1);
        shortlist.offer(state * size + to, rank, key);
      }
    }
  }

  /** A move is a state times the size of the instance, plus a target. */
  private *makeMoves(): Steps {
    const { layer, shortlist, batch, size } = this;
    const next = new Layer(shortlist.size, size);
    for (let first = 0; first < next.size; first += batch.size) {
      batch.clear();
      for (let state = first; state < next.size && !batch.isFull; state++) {
        const move = shortlist.moves[state];
        const parent = Math.floor(move / size);
        const to = move % size;
        next.descend(state, layer, parent, to);
        batch.add(layer.trail.bodies[parent], to, layer.days[parent]);
      }
      yield* batch.solve();
      this.recordLegs(next, first);
    }
    this.trails.push(next.trail);
    this.layer = next;
  }

  private recordLegs(next: Layer, first: number): void {
    const { layer, batch } = this;
    const { parents, bodies, waitsDays, transitsDays } = next.trail;
    for (let leg = 0, state = first; leg < batch.size; leg++, state++) {
      const parent = parents[state];
      waitsDays[state] = batch.waitDays(leg);
      transitsDays[state] = batch.transitDays(leg);
      next.days[state] = batch.arrivalDay(leg);
      next.values[state] = layer.values[parent] + batch.cost(leg);
      next.prizes[state] = layer.prizes[parent] + this.prizes[bodies[state]];
      next.hashes[state] = layer.hashes[parent] ^ this.words[bodies[state]];
    }
  }

  private readBack(end: number): Schedule {
    const [tour, waitsDays, transitsDays]: number[][] = [[], [], []];
    let state = end;
    for (const trail of this.trails.toReversed()) {
      tour.push(trail.bodies[state]);
      waitsDays.push(trail.waitsDays[state]);
      transitsDays.push(trail.transitsDays[state]);
      state = trail.parents[state];
    }
    for (const list of [tour, waitsDays, transitsDays]) list.reverse();
    return { value: this.layer.values[end], tour, waitsDays, transitsDays };
  }
}

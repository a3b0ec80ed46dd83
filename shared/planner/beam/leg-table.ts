import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import type { Steps } from "../../search/job.ts";
import { LegBatch, type LegKind } from "../leg-batch.ts";
import type { RoughCosts } from "./rough-costs.ts";

/** Over half of this, the cost of a leg moves by a few tenths of a km/s. */
const GRID_DAYS = 20;
/** About 150 MB. */
const MAX_ENTRIES = 10_000_000;
/** What a row takes beside its entries, counted in entries. */
const ROW_OVERHEAD = 50;
/** The rough costs of new rows take about 5 ms for this many entries. */
const NEW_ENTRIES_PER_STEP = 50_000;
/** What stands in for a cost. A real one is above 0, or so near it that solving it again does no harm. */
const [UNKNOWN, REQUESTED] = [0, -1];

/** The legs from one body on one day of the grid. Costs and days are listed by target. */
export interface Row {
  readonly from: number;
  readonly day: number;
  /** The most promising first. */
  readonly targets: Uint16Array;
  readonly costs: Float32Array;
  /** Wait plus transit. */
  readonly days: Float32Array;
}

/** Legs solved on a grid of days, and only on demand. Thousands of states share each as an estimate of their own. */
export class LegTable {
  readonly kind: LegKind;
  private readonly size: number;
  private readonly rough: RoughCosts;
  private readonly typical: Float64Array;
  private readonly rows = new Map<number, Row>();
  private readonly batch: LegBatch;
  private readonly requests: { row: Row; to: number }[] = [];
  private readonly scratch: Float64Array;
  private readonly sorted: Int32Array;
  private newEntries = 0;

  constructor(problem: Problem, kind: LegKind, rough: RoughCosts, typical: Float64Array) {
    this.size = problem.size;
    this.kind = kind;
    this.batch = new LegBatch(kind);
    this.rough = rough;
    this.typical = typical;
    this.scratch = new Float64Array(problem.size);
    this.sorted = new Int32Array(problem.size);
  }

  /** Whether it is time for a `fill`. */
  get isBusy(): boolean {
    return this.batch.isFull || this.newEntries > NEW_ENTRIES_PER_STEP;
  }

  row(from: number, day: number): Row {
    const step = Math.round(day / GRID_DAYS);
    const key = step * (this.size + 1) + from - FROM_EARTH;
    let row = this.rows.get(key);
    if (!row) {
      if (this.rows.size * (this.size + ROW_OVERHEAD) > MAX_ENTRIES) this.rows.clear();
      this.rows.set(key, (row = this.newRow(from, step * GRID_DAYS)));
    }
    return row;
  }

  /** The leg is there after the next `fill`. */
  request(row: Row, to: number): void {
    if (row.costs[to] !== UNKNOWN) return;
    row.costs[to] = REQUESTED;
    this.batch.add(row.from, to, row.day);
    this.requests.push({ row, to });
  }

  *fill(): Steps {
    const { batch } = this;
    yield* batch.solve();
    this.requests.forEach(({ row, to }, leg) => {
      row.costs[to] = batch.cost(leg);
      row.days[to] = batch.waitDays(leg) + batch.transitDays(leg);
    });
    this.requests.length = this.newEntries = 0;
    batch.clear();
  }

  private newRow(from: number, day: number): Row {
    const { size, scratch, sorted, typical } = this;
    this.newEntries += size;
    if (from === FROM_EARTH) scratch.fill(0);
    else this.rough.from(from, day, scratch);
    for (let to = 0; to < size; to++) {
      // The beam's ranking credits a remote asteroid, so the choice of targets must too.
      const promise = Math.max(-1000, Math.min(1000, scratch[to] - 0.5 * typical[to]));
      // Plain integers sort far faster than through a comparison: the cost goes high, the target low.
      sorted[to] = (Math.round(32 * promise) << 16) | to;
    }
    const targets = new Uint16Array(sorted.sort());
    return { from, day, targets, costs: new Float32Array(size), days: new Float32Array(size) };
  }
}

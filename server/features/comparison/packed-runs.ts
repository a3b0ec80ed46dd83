// The runs of a comparison in shared memory, so that handing them to a thread costs the API's thread nothing.
import { setImmediate as nextTurn } from "node:timers/promises";
import { findCopies, type SeededRun } from "../../../shared/statistics/copies.ts";
import type { InstanceSamples, Samples, Series } from "../../../shared/statistics/samples.ts";
import { NO_CURVE, type BatchRuns } from "./store.ts";

/** Row, column, seed, evaluations, and the start of the curve with its length, or with one of `NO_CURVE`. */
const FIELDS = 6;
const INDEX_BYTES = 12;
/** Other requests get their turn after so many. */
const RUNS_PER_TURN = 10_000;

interface PackedSeries extends Series {
  readonly algorithm: string;
  readonly budget: number;
  readonly constructive: boolean;
  readonly published: boolean;
  readonly finalOnly: boolean;
}

export interface PackedRuns {
  readonly series: readonly PackedSeries[];
  /** Runs of one cell that are equal throughout. */
  readonly repeats: readonly { row: number; column: number; seeds: readonly number[] }[];
  readonly instances: readonly Omit<InstanceSamples, "curves">[];
  readonly evaluations: number;
  readonly index: Int32Array;
  readonly numbers: Float64Array;
}

export interface Place {
  readonly row: number;
  readonly column: number;
  /** If not, its runs are only planned. */
  readonly counts: boolean;
}

/** `placeOf` gives null for runs of a series that is not shown. */
export async function packRuns(
  groups: readonly BatchRuns[],
  placeOf: (group: BatchRuns, completed: boolean) => Place | null,
): Promise<Pick<PackedRuns, "index" | "numbers">> {
  const total = (sizeOf: (group: BatchRuns) => number): number =>
    groups.reduce((sum, group) => sum + sizeOf(group), 0);
  const index = new Int32Array(new SharedArrayBuffer(4 * FIELDS * total(({ runs }) => runs)));
  const bytes = new Uint8Array(new SharedArrayBuffer(total(({ curves }) => curves?.length ?? 0)));
  let [at, start, sinceTurn] = [0, 0, 0];
  for (const group of groups) {
    if ((sinceTurn += group.runs) > RUNS_PER_TURN) {
      sinceTurn = 0;
      await nextTurn();
    }
    if (group.curves) bytes.set(group.curves, 8 * start);
    const [waiting, done] = [placeOf(group, false), placeOf(group, true)];
    for (let offset = 0; offset < group.index.length; offset += INDEX_BYTES) {
      const bytesOrState = group.index.readInt32BE(offset + 8);
      const length = Math.max(0, bytesOrState / 8);
      const place = length > 0 ? done : waiting;
      if (place) {
        index[at++] = place.row;
        index[at++] = place.column;
        index[at++] = group.index.readInt32BE(offset);
        index[at++] = group.index.readInt32BE(offset + 4);
        index[at++] = start;
        index[at++] = place.counts ? length : Math.min(NO_CURVE.waiting, bytesOrState);
      }
      start += length;
    }
  }
  return { index: index.subarray(0, at), numbers: new Float64Array(bytes.buffer) };
}

export interface RunCounts {
  /** In any state. */
  readonly plannedRuns: number;
  /** Queued or running. */
  readonly waitingRuns: number;
  readonly failedRuns: number;
  readonly cancelledRuns: number;
  /** Left out of all these counts, for being equal to a run with another seed. */
  readonly repeatedRuns: number;
  /** Completed, but with fewer evaluations than are looked at, although the budget allowed them. */
  readonly shortRuns: number;
  /** Completed, but with no value recorded as early as is looked at. */
  readonly lateRuns: number;
}

interface Run extends SeededRun {
  readonly state: number;
  readonly short: boolean;
}

/** A seed counts once in a cell, and a deterministic series has one run. `loadSeries` has checked that twins agree. */
function cellsOf({ series, instances, evaluations, index, numbers }: PackedRuns): Map<number, Run>[][] {
  const cells = instances.map(() => series.map(() => new Map<number, Run>()));
  const none = new Float64Array();
  for (let at = 0; at < index.length; at += FIELDS) {
    const [row, column, seed, made, start, state] = index.subarray(at, at + FIELDS);
    const { deterministic, constructive, budget } = series[column];
    const [cell, key] = [cells[row][column], deterministic ? 0 : seed];
    if (state <= (cell.get(key)?.state ?? -Infinity)) continue;
    const short = !constructive && made < Math.min(budget, evaluations);
    cell.set(key, { seed, state, short, curve: state > 0 ? numbers.subarray(start, start + state) : none });
  }
  return cells;
}

export function unpackRuns(packed: PackedRuns): Samples & { counts: RunCounts[][] } {
  const { series, evaluations } = packed;
  const cells = cellsOf(packed);
  const repeated = cells.map(() => series.map(() => 0));
  for (const { row, column, seeds } of packed.repeats) {
    const cell = cells[row][column];
    for (const seed of seeds.filter((one) => cell.has(one)).slice(1)) {
      cell.delete(seed);
      repeated[row][column]++;
    }
  }
  const all = cells.map((row) => row.map((cell) => [...cell.values()].sort((a, b) => a.seed - b.seed)));
  const completed = all.map((row) => row.map((cell) => cell.filter(({ state }) => state > 0)));
  const runs = completed.map((row) => row.map((cell) => cell.filter(({ curve }) => curve[0] <= evaluations)));
  const counts = all.map((own, row) =>
    own.map((cell, column): RunCounts => {
      const count = (wanted: number): number => cell.filter(({ state }) => state === wanted).length;
      return {
        plannedRuns: cell.length,
        waitingRuns: count(NO_CURVE.waiting),
        failedRuns: count(NO_CURVE.failed),
        cancelledRuns: count(NO_CURVE.cancelled),
        repeatedRuns: repeated[row][column],
        shortRuns: runs[row][column].filter(({ short }) => short).length,
        lateRuns: completed[row][column].length - runs[row][column].length,
      };
    }),
  );
  // Our GNN ends where the published one does without being a copy of it.
  const isRelated = (a: number, b: number): boolean =>
    series[a].algorithm === series[b].algorithm &&
    series[a].source !== series[b].source &&
    !series[a].published &&
    !series[b].published;
  return {
    series,
    evaluations,
    counts,
    copies: findCopies(series, runs, isRelated),
    instances: packed.instances.map((instance, row) => ({
      ...instance,
      curves: runs[row].map((cell) => cell.map(({ curve }) => curve)),
      lost: counts[row].map(({ failedRuns, cancelledRuns }) => failedRuns + cancelledRuns),
    })),
  };
}

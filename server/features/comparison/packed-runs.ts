// The runs of a comparison in shared memory, so that handing them to a thread costs the API's thread nothing.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Curve, InstanceSamples, Samples, Series } from "../../../shared/statistics/samples.ts";
import type { BatchRuns } from "./store.ts";

/** Row, column, seed, evaluations, and the start and end of the curve. */
const FIELDS = 6;
const INDEX_BYTES = 12;
/** Other requests get their turn after so many. */
const RUNS_PER_TURN = 10_000;

export interface PackedRuns {
  readonly series: readonly (Series & { readonly budget: number; readonly constructive: boolean })[];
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
      const end = start + group.index.readInt32BE(offset + 8) / 8;
      const place = end > start ? done : waiting;
      if (place) {
        index[at++] = place.row;
        index[at++] = place.column;
        index[at++] = group.index.readInt32BE(offset);
        index[at++] = group.index.readInt32BE(offset + 4);
        index[at++] = start;
        index[at++] = place.counts ? end : start;
      }
      start = end;
    }
  }
  return { index: index.subarray(0, at), numbers: new Float64Array(bytes.buffer) };
}

export interface RunCounts {
  /** In any state. */
  readonly plannedRuns: number;
  /** Completed, but with fewer evaluations than are looked at, although the budget allowed them. */
  readonly shortRuns: number;
}

/** A seed counts once in a cell, and a deterministic series has one run. `loadSeries` has checked that copies agree. */
export function unpackRuns(packed: PackedRuns): Samples & { counts: RunCounts[][] } {
  const { series, evaluations, index, numbers } = packed;
  type Run = { curve: Curve; short: boolean } | null;
  const cells = packed.instances.map(() => series.map(() => new Map<number, Run>()));
  for (let at = 0; at < index.length; at += FIELDS) {
    const [row, column, seed, made, start, end] = index.subarray(at, at + FIELDS);
    const { deterministic, constructive, budget } = series[column];
    const [cell, key] = [cells[row][column], deterministic ? 0 : seed];
    const short = !constructive && made < Math.min(budget, evaluations);
    cell.set(key, end > start ? { curve: numbers.subarray(start, end), short } : (cell.get(key) ?? null));
  }
  const completed = (cell: Map<number, Run>): NonNullable<Run>[] =>
    [...cell].sort(([a], [b]) => a - b).flatMap(([, run]) => run ?? []);
  const runs = cells.map((row) => row.map(completed));
  return {
    series,
    evaluations,
    instances: packed.instances.map((instance, row) => ({
      ...instance,
      curves: runs[row].map((cell) => cell.map(({ curve }) => curve)),
    })),
    counts: cells.map((own, row) =>
      own.map(({ size }, column) => ({
        plannedRuns: size,
        shortRuns: runs[row][column].filter(({ short }) => short).length,
      })),
    ),
  };
}

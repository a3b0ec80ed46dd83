import type { Improvement } from "../problem/improvement.ts";

/** A run's improvements as evaluation, value, evaluation, value, and so on. Never empty. */
export type Curve = Float64Array;

/** Adds an evaluation to a run's improvements if it is one. */
export function addIfBetter(improvements: Improvement[], evaluation: number, value: number): void {
  if (value < (improvements.at(-1)?.value ?? Infinity)) improvements.push({ evaluation, value });
}

export function toCurve(improvements: readonly Improvement[]): Curve {
  return new Float64Array(improvements.flatMap(({ evaluation, value }) => [evaluation, value]));
}

export function fromCurve(curve: Curve): Improvement[] {
  return Array.from({ length: curve.length / 2 }, (_, i) => ({
    evaluation: curve[2 * i],
    value: curve[2 * i + 1],
  }));
}

/** The best value within the first `evaluations`. A run that ended sooner keeps its last. */
export function valueAt(curve: Curve, evaluations: number): number {
  let at = curve.length - 2;
  while (at > 0 && curve[at] > evaluations) at -= 2;
  return curve[at + 1];
}

/** A column of a comparison: one algorithm with one set of settings. */
export interface Series {
  readonly id: string;
  readonly label: string;
  /** All its runs on an instance are the same, so they are one value and no sample. */
  readonly deterministic: boolean;
  /** Who computed its values, if not this program. */
  readonly source: string | null;
  readonly objectiveRevision: number | null;
}

/** Whether a tour has one value in both series, to the last bit. */
export function isSameProgram(a: Series, b: Series): boolean {
  return a.source === b.source && a.objectiveRevision === b.objectiveRevision;
}

/** A row of a comparison. */
export interface InstanceSamples {
  readonly name: string;
  readonly size: number;
  /** For each series, in order, the curves of its finished runs. */
  readonly curves: readonly (readonly Curve[])[];
  /** For each series, how many of its runs failed or were cancelled. */
  readonly lost?: readonly number[];
  /** What deviations are measured from, if not the lowest value in the row. */
  readonly referenceValue?: number;
}

/** Runs under one objective, seen at one evaluation count. */
export interface Samples {
  readonly series: readonly Series[];
  readonly instances: readonly InstanceSamples[];
  readonly evaluations: number;
  /** By column, the series whose runs it repeats. */
  readonly copies?: ReadonlyMap<number, number>;
}

/** Indices into the series and the instances. */
export interface Pool {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

/**
 * What may be pooled over instances: the series that have any run, on the instances that all of these have. Otherwise
 * a series would gain from having run only the easy ones. A copy stays out, so that its runs count once.
 */
export function poolOf({ series, instances, copies }: Samples): Pool {
  const has = (row: number, column: number): boolean => instances[row].curves[column].length > 0;
  const columns = [...series.keys()].filter(
    (column) => !copies?.has(column) && instances.some((_, row) => has(row, column)),
  );
  const rows = [...instances.keys()].filter(
    (row) => columns.length > 0 && columns.every((column) => has(row, column)),
  );
  return { columns, rows };
}

/** Null if the row has no run yet. */
export function referenceValue(instance: InstanceSamples, evaluations: number): number | null {
  if (instance.referenceValue !== undefined) return instance.referenceValue;
  let lowest = Infinity;
  for (const curves of instance.curves) {
    for (const curve of curves) lowest = Math.min(lowest, valueAt(curve, evaluations));
  }
  return lowest === Infinity ? null : lowest;
}

import { square } from "../math/elementary.ts";
import { referenceValue, valueAt, type Curve, type Samples } from "./samples.ts";
import { box, percentAbove, quantile, type Box } from "./summary.ts";

/** Percentages above the reference value. */
export const DEFAULT_TARGETS_PERCENT: readonly number[] = [0.1, 1, 2, 5, 10, 15, 20, 25, 30, 40];

export interface SizeBox extends Box {
  readonly size: number;
  /** An index into the series. */
  readonly column: number;
  readonly runs: number;
}

export interface Band {
  readonly column: number;
  readonly lowerQuartile: number[];
  readonly median: number[];
  readonly upperQuartile: number[];
}

export interface Ecdf {
  readonly column: number;
  readonly share: number[];
}

interface Group {
  readonly size: number;
  readonly reference: number;
  readonly curves: readonly Curve[];
}

/** For each series that has runs, its runs by instance. */
function groupsByColumn({ series, instances, evaluations }: Samples): { column: number; groups: Group[] }[] {
  const references = instances.map((instance) => referenceValue(instance, evaluations) ?? NaN);
  return series
    .map((_, column) => ({
      column,
      groups: instances
        .map(({ size, curves }, row) => ({ size, reference: references[row], curves: curves[column] }))
        .filter(({ curves }) => curves.length > 0),
    }))
    .filter(({ groups }) => groups.length > 0);
}

/** Every count up to `last` if they fit in `points`. Otherwise dense at first, where curves fall fastest. */
export function evaluationGrid(last: number, points: number): number[] {
  if (last <= points) return Array.from({ length: last }, (_, step) => step + 1);
  return Array.from(
    { length: points },
    (_, step) => 1 + step + Math.round((last - points) * square(step / (points - 1))),
  );
}

/** The runs' relative deviations, pooled over instances of one size: Figures 3 and 4 of Santucci (2024). */
export function boxesBySize(samples: Samples): SizeBox[] {
  const boxes = groupsByColumn(samples).flatMap(({ column, groups }) =>
    [...new Set(groups.map(({ size }) => size))].map((size) => {
      const deviations = groups
        .filter((group) => group.size === size)
        .flatMap(({ curves, reference }) =>
          curves.map((curve) => percentAbove(valueAt(curve, samples.evaluations), reference)),
        );
      return { size, column, runs: deviations.length, ...box(deviations) };
    }),
  );
  return boxes.sort((a, b) => a.size - b.size || a.column - b.column);
}

/** Quartiles of the best value so far: in km/s, or `relative`, which lets instances be pooled. */
export function convergence(samples: Samples, grid: readonly number[], relative: boolean): Band[] {
  return groupsByColumn(samples).map(({ column, groups }) => {
    const values = new Float64Array(groups.reduce((runs, { curves }) => runs + curves.length, 0));
    const band: Band = { column, lowerQuartile: [], median: [], upperQuartile: [] };
    for (const evaluations of grid) {
      let run = 0;
      for (const { curves, reference } of groups) {
        for (const curve of curves) {
          const value = valueAt(curve, evaluations);
          values[run++] = relative ? percentAbove(value, reference) : value;
        }
      }
      values.sort();
      band.lowerQuartile.push(quantile(values, 0.25));
      band.median.push(quantile(values, 0.5));
      band.upperQuartile.push(quantile(values, 0.75));
    }
    return band;
  });
}

/** The share of (run, target) pairs reached by each evaluation count. Every instance weighs the same. */
export function ecdf(samples: Samples, grid: readonly number[], targetsPercent: readonly number[]): Ecdf[] {
  return groupsByColumn(samples).map(({ column, groups }) => {
    const gained = grid.map(() => 0);
    for (const { curves, reference } of groups) {
      const weight = 1 / (groups.length * curves.length * targetsPercent.length);
      for (const curve of curves) {
        for (const target of targetsPercent) {
          let at = 0;
          while (at < curve.length && percentAbove(curve[at + 1], reference) > target) at += 2;
          const point = at < curve.length ? grid.findIndex((evaluations) => evaluations >= curve[at]) : -1;
          if (point >= 0) gained[point] += weight;
        }
      }
    }
    let total = 0;
    return { column, share: gained.map((share) => Math.min(1, (total += share))) };
  });
}

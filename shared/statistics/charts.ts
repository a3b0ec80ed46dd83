import { square } from "../math/elementary.ts";
import { poolOf, referenceValue, valueAt, type Curve, type Samples } from "./samples.ts";
import { box, percentAbove, quartiles, type Box } from "./summary.ts";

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

/** For each series of the pool, its runs by instance. In every chart each instance weighs the same. */
function groupsByColumn(samples: Samples): { column: number; groups: Group[] }[] {
  const { columns, rows } = poolOf(samples);
  const instances = rows.map((row) => samples.instances[row]);
  const references = instances.map((instance) => referenceValue(instance, samples.evaluations) ?? NaN);
  return (rows.length > 0 ? columns : []).map((column) => ({
    column,
    groups: instances.map(({ size, curves }, row) => ({
      size,
      reference: references[row],
      curves: curves[column],
    })),
  }));
}

function valuesAt({ curves, reference }: Group, evaluations: number, relative: boolean): Float64Array {
  const values = new Float64Array(curves.length);
  for (let run = 0; run < curves.length; run++) {
    const value = valueAt(curves[run], evaluations);
    values[run] = relative ? percentAbove(value, reference) : value;
  }
  return values;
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
        .map((group) => valuesAt(group, samples.evaluations, true));
      const runs = deviations.reduce((count, { length }) => count + length, 0);
      return { size, column, runs, ...box(deviations) };
    }),
  );
  return boxes.sort((a, b) => a.size - b.size || a.column - b.column);
}

/** Quartiles of the best value so far: in km/s, or `relative`, which lets instances be pooled. */
export function convergence(samples: Samples, grid: readonly number[], relative: boolean): Band[] {
  return groupsByColumn(samples).map(({ column, groups }) => {
    const points = grid.map((evaluations) =>
      quartiles(groups.map((group) => valuesAt(group, evaluations, relative))),
    );
    const [lowerQuartile, median, upperQuartile] = [0, 1, 2].map((at) => points.map((point) => point[at]));
    return { column, lowerQuartile, median, upperQuartile };
  });
}

/** The share of (run, target) pairs reached by each evaluation count. */
export function ecdf(samples: Samples, grid: readonly number[], targetsPercent: readonly number[]): Ecdf[] {
  const targets = targetsPercent.toSorted((a, b) => b - a);
  return groupsByColumn(samples).map(({ column, groups }) => {
    const gained = grid.map(() => 0);
    for (const { curves, reference } of groups) {
      const weight = 1 / (groups.length * curves.length * targetsPercent.length);
      for (const curve of curves) {
        // From the easiest target on, each is reached no sooner than the one before.
        let [at, point] = [0, 0];
        for (const target of targets) {
          while (at < curve.length && percentAbove(curve[at + 1], reference) > target) at += 2;
          while (grid[point] < curve[at]) point++;
          if (at < curve.length && point < grid.length) gained[point] += weight;
        }
      }
    }
    let total = 0;
    return { column, share: gained.map((share) => Math.min(1, (total += share))) };
  });
}

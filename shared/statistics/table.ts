import { agrees } from "../problem/agreement.ts";
import { holm } from "./holm.ts";
import { mannWhitney, type MannWhitney } from "./mann-whitney.ts";
import { referenceValue, valueAt, type InstanceSamples, type Samples, type Series } from "./samples.ts";
import { mean, percentAbove, quantile, ranks, sorted, standardDeviation } from "./summary.ts";

export const SIGNIFICANCE_LEVEL = 0.05;
export type Verdict = "BASELINE_BETTER" | "BASELINE_WORSE" | "NO_DIFFERENCE";

export interface Test extends MannWhitney {
  /** What the verdict rests on: Holm-adjusted over the column if that was asked for, else `pValue`. */
  readonly adjustedPValue: number;
  readonly verdict: Verdict;
}

export interface Cell {
  readonly runs: number;
  readonly best: number;
  readonly mean: number;
  readonly median: number;
  readonly standardDeviation: number | null;
  readonly arpd: number;
  /** No run in the row is better. */
  readonly isBest: boolean;
  /** This cell against the baseline's. */
  test: Test | null;
}

export interface Row {
  readonly instance: string;
  readonly size: number;
  readonly referenceValue: number | null;
  /** One for each series; null where no run has finished. */
  readonly cells: readonly (Cell | null)[];
}

export interface Standing {
  /** Instances on which the series is significantly better than the baseline. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** Both over the instances on which every series has a run. */
  readonly meanRank: number | null;
  readonly meanArpd: number | null;
}

export interface Table {
  readonly rows: readonly Row[];
  /** One for each series. */
  readonly standings: readonly Standing[];
}

/** `baseline` is an index into the series. */
export function compare(samples: Samples, baseline: number, holmCorrection: boolean): Table {
  const { series, instances, evaluations } = samples;
  const values = instances.map((instance) =>
    instance.curves.map((curves) => sorted(curves.map((curve) => valueAt(curve, evaluations)))),
  );
  const rows = instances.map((instance, row) => summarise(instance, values[row], evaluations));

  series.forEach((own, column) => {
    if (column === baseline) return;
    const tested = rows.flatMap(({ cells }, row) => {
      const [cell, result] = [
        cells[column],
        testPair(own, values[row][column], series[baseline], values[row][baseline]),
      ];
      return cell && result ? [{ cell, result }] : [];
    });
    const pValues = tested.map(({ result }) => result.pValue);
    (holmCorrection ? holm(pValues) : pValues).forEach((adjustedPValue, index) => {
      const { cell, result } = tested[index];
      const direction = result.a12 > 0.5 ? "BASELINE_BETTER" : "BASELINE_WORSE";
      cell.test = {
        ...result,
        adjustedPValue,
        verdict: adjustedPValue < SIGNIFICANCE_LEVEL ? direction : "NO_DIFFERENCE",
      };
    });
  });
  return { rows, standings: standings(rows, series.length) };
}

function summarise(instance: InstanceSamples, values: readonly Float64Array[], evaluations: number): Row {
  const reference = referenceValue(instance, evaluations);
  const lowest = Math.min(...values.map((ascending) => ascending[0] ?? Infinity));
  const cells = values.map((ascending) =>
    ascending.length === 0 || reference === null
      ? null
      : {
          runs: ascending.length,
          best: ascending[0],
          mean: mean(ascending),
          median: quantile(ascending, 0.5),
          standardDeviation: standardDeviation(ascending),
          arpd: percentAbove(mean(ascending), reference),
          // As printed: two values that round to the same tenth are both bold.
          isBest: ascending[0].toFixed(1) === lowest.toFixed(1),
          test: null,
        },
  );
  return { instance: instance.name, size: instance.size, referenceValue: reference, cells };
}

function testPair(own: Series, a: Float64Array, baseline: Series, b: Float64Array): MannWhitney | null {
  if (a.length === 0 || b.length === 0 || (own.deterministic && baseline.deterministic)) return null;
  const tied = own.source === baseline.source ? a : a.map((value) => snap(value, b));
  return mannWhitney(
    own.deterministic ? new Float64Array(b.length).fill(tied[0]) : tied,
    baseline.deterministic ? new Float64Array(a.length).fill(b[0]) : b,
  );
}

/**
 * Two programs give the same tour slightly different values. Between runs of different sources that is a tie, or else
 * rounding alone would decide tests in which many runs end on one tour.
 */
function snap(value: number, ascending: Float64Array): number {
  let [low, high] = [0, ascending.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle;
    else high = middle;
  }
  const nearest = value - ascending[low] < ascending[high] - value ? ascending[low] : ascending[high];
  return agrees(nearest, value) ? nearest : value;
}

function standings(rows: readonly Row[], columns: number): Standing[] {
  const full = rows
    .map(({ cells }) => cells.filter((cell) => cell !== null))
    .filter((cells) => cells.length === columns);
  const rowRanks = full.map((cells) => ranks(cells.map((cell) => cell.mean)));
  return Array.from({ length: columns }, (_, column) => {
    const count = (verdict: Verdict): number =>
      rows.filter(({ cells }) => cells[column]?.test?.verdict === verdict).length;
    return {
      wins: count("BASELINE_WORSE"),
      ties: count("NO_DIFFERENCE"),
      losses: count("BASELINE_BETTER"),
      meanRank: full.length > 0 ? mean(rowRanks.map((rank) => rank[column])) : null,
      meanArpd: full.length > 0 ? mean(full.map((cells) => cells[column].arpd)) : null,
    };
  });
}

import { holm } from "./holm.ts";
import { SIGNIFICANCE_LEVEL, testPair, type PairTest, type Side } from "./pair-test.ts";
import { rankByMean, rankSeries, type Ranking } from "./ranking.ts";
import { poolOf, referenceValue, valueAt, type InstanceSamples, type Pool, type Samples } from "./samples.ts";
import { mean, percentAbove, quantile, sorted, standardDeviation } from "./summary.ts";

export type Verdict = "BASELINE_BETTER" | "BASELINE_WORSE" | "NO_DIFFERENCE";

export interface Test extends PairTest {
  /** What the verdict rests on: `cautiousPValue`, Holm-adjusted over the column if that was asked for. */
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
  /** These three are over the pool, and null for a series outside it. */
  readonly meanRank: number | null;
  readonly meanArpd: number | null;
  readonly timesBest: number | null;
}

export interface Table {
  readonly rows: readonly Row[];
  /** One for each series. */
  readonly standings: readonly Standing[];
  readonly pool: Pool;
  /** Of the pool, whose `columns` its own refer to. Null unless that has two series and an instance. */
  readonly ranking: Ranking | null;
}

/** `baseline` is an index into the series. For `asInPaper` see pair-test.ts. */
export function compare(
  samples: Samples,
  baseline: number,
  holmCorrection: boolean,
  asInPaper = false,
): Table {
  const { series, instances, evaluations, copies } = samples;
  const sides = instances.map((instance) =>
    instance.curves.map((curves, column): Side => ({
      series: series[column],
      values: sorted(curves.map((curve) => valueAt(curve, evaluations))),
      lost: instance.lost?.[column] ?? 0,
    })),
  );
  const rows = instances.map((instance, row) => summarise(instance, sides[row], evaluations));

  const originalOf = (column: number): number => copies?.get(column) ?? column;
  series.forEach((_, column) => {
    if (originalOf(column) === originalOf(baseline)) return;
    const tested = rows.flatMap(({ cells }, row) => {
      const [cell, result] = [cells[column], testPair(sides[row][column], sides[row][baseline], asInPaper)];
      return cell && result ? [{ cell, result }] : [];
    });
    const pValues = tested.map(({ result }) => result.cautiousPValue);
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
  const pool = poolOf(samples);
  const ranked = rows.map((row, index) => ({
    sides: pool.columns.map((column) => sides[index][column]),
    reference: row.referenceValue ?? NaN,
  }));
  const rowRanks = pool.rows.map((row) => rankByMean(ranked[row].sides));
  return {
    rows,
    pool,
    standings: series.map((_, column) => standing(rows, pool, rowRanks, column)),
    ranking: pool.rows.length > 0 && pool.columns.length > 1 ? rankSeries(ranked, holmCorrection) : null,
  };
}

function summarise(instance: InstanceSamples, sides: readonly Side[], evaluations: number): Row {
  const values = sides.map((side) => side.values);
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

function standing(rows: readonly Row[], pool: Pool, rowRanks: readonly number[][], column: number): Standing {
  const count = (verdict: Verdict): number =>
    rows.filter(({ cells }) => cells[column]?.test?.verdict === verdict).length;
  const pooled = pool.rows.flatMap((row) => rows[row].cells[column] ?? []);
  const [place, counts] = [pool.columns.indexOf(column), pooled.length > 0];
  return {
    wins: count("BASELINE_WORSE"),
    ties: count("NO_DIFFERENCE"),
    losses: count("BASELINE_BETTER"),
    // A copy of another series is not ranked. A sum of ranks is exact, so ties stay ties.
    meanRank:
      counts && place >= 0 ? rowRanks.reduce((sum, ranks) => sum + ranks[place], 0) / rowRanks.length : null,
    meanArpd: counts ? mean(pooled.map(({ arpd }) => arpd)) : null,
    timesBest: counts ? pooled.filter(({ isBest }) => isBest).length : null,
  };
}

// The test across instances of Demšar, Statistical Comparisons of Classifiers over Multiple Data Sets (2006).
import { square } from "../math/elementary.ts";
import { holm } from "./holm.ts";
import { SIGNIFICANCE_LEVEL } from "./pair-test.ts";
import { chiSquareTail, differenceTail, exactSpreadTail } from "./rank-distributions.ts";

export interface RankPair {
  /** Places in `order`. */
  readonly better: number;
  readonly worse: number;
  readonly pValue: number;
  /** By Holm's method, over all pairs. */
  readonly adjustedPValue: number;
  /** Only if Friedman's test is significant too. */
  readonly significant: boolean;
}

export interface Friedman {
  /** Corrected for ties. This and `pValue` are those of SciPy's `friedmanchisquare`. */
  readonly chiSquare: number;
  readonly pValue: number;
  /** For a small table, where chi-square is a poor guide. The verdict rests on it where there is one. */
  readonly exactPValue: number | null;
  readonly significant: boolean;
  /** The columns, best first. */
  readonly order: readonly { readonly column: number; readonly meanRank: number }[];
  readonly pairs: readonly RankPair[];
  /** The first and last place of each longest stretch of `order` in which no two differ. */
  readonly groups: readonly (readonly [number, number])[];
}

/** An exact test can give just the level, and rounding must not put that on either side of it. */
function snapToLevel(pValue: number): number {
  return Math.abs(pValue - SIGNIFICANCE_LEVEL) < 1e-14 ? SIGNIFICANCE_LEVEL : pValue;
}

/** `rows` holds the ranks of two or more series on each instance. */
export function friedman(rows: readonly (readonly number[])[]): Friedman {
  const [n, k] = [rows.length, rows[0].length];
  const sums = rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0));
  const between = sums.reduce((total, sum) => total + square(sum - (n * (k + 1)) / 2), 0);
  const within = rows.flat().reduce((total, rank) => total + square(rank - (k + 1) / 2), 0);
  const chiSquare = within > 0 ? ((k - 1) * between) / within : 0;
  const [pValue, exactPValue] = [chiSquareTail(chiSquare, k - 1), exactSpreadTail(rows)];
  const significant = snapToLevel(exactPValue ?? pValue) < SIGNIFICANCE_LEVEL;

  const columns = [...sums.keys()].sort((a, b) => sums[a] - sums[b]);
  const tail = differenceTail(rows);
  const tested = columns.flatMap((column, worse) =>
    columns
      .slice(0, worse)
      .map((ahead, better) => ({ better, worse, pValue: tail(sums[column] - sums[ahead]) })),
  );
  const pairs = holm(tested.map((pair) => pair.pValue))
    .map(snapToLevel)
    .map((adjustedPValue, index) => ({
      ...tested[index],
      adjustedPValue,
      significant: significant && adjustedPValue < SIGNIFICANCE_LEVEL,
    }));

  // A p-value falls as the gap grows, so those that do not differ from a series stand next to it.
  const reach = columns.map((_, place) => place);
  for (const pair of pairs) if (!pair.significant) reach[pair.better] = pair.worse;
  const groups = reach.flatMap((last, first) =>
    last > Math.max(first, reach[first - 1] ?? 0) ? [[first, last] as const] : [],
  );
  const order = columns.map((column) => ({ column, meanRank: sums[column] / n }));
  return { chiSquare, pValue, exactPValue, significant, order, pairs, groups };
}

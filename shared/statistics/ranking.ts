import { agrees } from "../problem/agreement.ts";
import { friedman, type Friedman } from "./friedman.ts";
import { holm } from "./holm.ts";
import { SIGNIFICANCE_LEVEL, testPair, type PairTest, type Side } from "./pair-test.ts";
import { isSameProgram } from "./samples.ts";
import { mean, percentAbove, ranks } from "./summary.ts";

/** The series with the best mean rank, against the next. */
export interface Lead {
  /** How far its mean is below the next one's, in percent, averaged over the instances. */
  readonly percentBelow: number;
  /** Instances on which it is significantly better, and worse. */
  readonly wins: number;
  readonly losses: number;
  /** False if no test applies between the two. */
  readonly tested: boolean;
  /** Whether it is significantly better than any series anywhere, allowing for the choice of the leader. */
  readonly shows: boolean;
}

export interface Ranking extends Friedman {
  readonly lead: Lead;
}

/** `rows` holds two or more series on each of one or more instances, and no empty cell. */
export function rankSeries(rows: readonly (readonly Side[])[], holmCorrection: boolean): Ranking {
  const result = friedman(rows.map(rankByMean));
  const [leader, ...others] = result.order.map(({ column }) => column);
  const tests = others.map((other) => rows.flatMap((row) => testPair(row[leader], row[other]) ?? []));
  const pValues = tests[0].map(({ pValue }) => pValue);
  const adjusted = holmCorrection ? holm(pValues) : pValues;
  const decided = tests[0].filter((_, row) => adjusted[row] < SIGNIFICANCE_LEVEL);
  const isWin = ({ a12 }: PairTest): boolean => a12 < 0.5;
  // Any pair on any instance could have come out in front, so Bonferroni's correction counts them all.
  const level = SIGNIFICANCE_LEVEL / (rows.length * result.pairs.length);
  const gaps = rows.map((row) => -percentAbove(mean(row[leader].values), mean(row[others[0]].values)));
  const wins = decided.filter(isWin).length;
  return {
    ...result,
    lead: {
      percentBelow: mean(gaps),
      wins,
      losses: decided.length - wins,
      tested: pValues.length > 0,
      shows: result.significant || tests.flat().some((test) => test.pValue < level && isWin(test)),
    },
  };
}

/** Means from two programs tie if they differ by no more than the programs' rounding. */
export function rankByMean(row: readonly Side[]): number[] {
  const means = row.map(({ values }) => mean(values));
  const order = [...means.keys()].sort((a, b) => means[a] - means[b]);
  order.forEach((column, place) => {
    const twin = order
      .slice(0, place)
      .find(
        (other) =>
          !isSameProgram(row[other].series, row[column].series) && agrees(means[other], means[column]),
      );
    if (twin !== undefined) means[column] = means[twin];
  });
  return ranks(means);
}

import { AGREEMENT, agrees } from "../problem/agreement.ts";
import { friedman, type Friedman } from "./friedman.ts";
import { holm } from "./holm.ts";
import { SIGNIFICANCE_LEVEL, testPair, withLostRuns, type PairTest, type Side } from "./pair-test.ts";
import { isSameProgram } from "./samples.ts";
import { signTest } from "./sign-test.ts";
import { mean, percentAbove, ranks } from "./summary.ts";

/** What may be said of the series with the best mean rank. */
export type Finding =
  /** No difference is significant, allowing for the choice of the leader. */
  | "NOTHING"
  /** Its place does not hold once the runs that it lost count as the worst. */
  | "LOST_RUNS"
  /** The next has the same mean rank. */
  | "SHARED"
  /** Another has the lower mean. */
  | "MEAN_DISAGREES"
  /** The next is significantly better on more instances. */
  | "TESTS_DISAGREE"
  /** Some series differ, but it and the next cannot be told apart. */
  | "LEVEL"
  | "LEADS";

/** The first series against its rival: the next in rank, or else the one with the lower mean. */
export interface Lead {
  readonly finding: Finding;
  /** The rival's place in `order`. */
  readonly rival: number;
  /** How far its mean is below the rival's, in percent, averaged over the instances. */
  readonly percentBelow: number;
  /** Instances on which it is significantly better, and worse. */
  readonly wins: number;
  readonly losses: number;
  /** False if no test applies between the two. */
  readonly tested: boolean;
}

export interface Ranking extends Friedman {
  readonly lead: Lead;
}

/** Two or more series on one instance. */
export interface RankedRow {
  readonly sides: readonly Side[];
  /** What deviations are measured from. */
  readonly reference: number;
}

const isFull = ({ sides }: RankedRow): boolean => sides.every(({ values }) => values.length > 0);
const isWin = ({ a12 }: PairTest): boolean => a12 < 0.5;

/** Ranks on the rows that have no empty cell. The others matter only where the leader lost all its runs. */
export function rankSeries(rows: readonly RankedRow[], holmCorrection: boolean): Ranking {
  const ranking = rankCompleted(rows.filter(isFull), holmCorrection);
  const { order, lead } = ranking;
  const front = order.slice(0, lead.finding === "SHARED" ? 2 : 1).map(({ column }) => column);
  if (!rows.some(({ sides }) => front.some((column) => sides[column].lost > 0))) return ranking;

  const worstCase = rows.map(({ sides, reference }) => {
    // Above every value by more than counts as a tie.
    const worst = (1 + 2 * AGREEMENT) * Math.max(...sides.map(({ values }) => values.at(-1) ?? 0));
    const filled = sides.map((side, column) => (front.includes(column) ? withLostRuns(side, worst) : side));
    return { sides: filled, reference };
  });
  const then = rankCompleted(worstCase.filter(isFull), holmCorrection);
  const holds = then.lead.finding === lead.finding && front.includes(then.order[0].column);
  return holds ? ranking : { ...ranking, lead: { ...lead, finding: "LOST_RUNS" } };
}

function rankCompleted(rows: readonly RankedRow[], holmCorrection: boolean): Ranking {
  const rowRanks = rows.map(({ sides }) => rankByMean(sides));
  const result = friedman(rowRanks);
  const columns = result.order.map(({ column }) => column);
  const [leader] = columns;
  const means = rows.map(({ sides }) => sides.map(({ values }) => mean(values)));
  const against = columns.slice(1).map((other, index) => ({
    rival: index + 1,
    tests: rows.flatMap(({ sides }) => testPair(sides[leader], sides[other]) ?? []),
    percentBelow: mean(means.map((own) => -percentAbove(own[leader], own[other]))),
    arpdBelow: mean(means.map((own, row) => (own[other] - own[leader]) / rows[row].reference)),
  }));
  // Any pair on any instance could have come out in front, so Bonferroni's correction counts them all.
  const level = SIGNIFICANCE_LEVEL / (rows.length * result.pairs.length);
  const differs =
    result.significant ||
    against.some(({ tests }) => tests.some((test) => test.cautiousPValue < level && isWin(test)));
  const isShared = result.order[0].meanRank === result.order[1].meanRank;
  const [lower] = against
    .filter(({ percentBelow, arpdBelow }) => differs && !isShared && (percentBelow < 0 || arpdBelow < 0))
    .sort((a, b) => a.arpdBelow - b.arpdBelow);

  const { rival, tests, percentBelow } = lower ?? against[0];
  const pValues = tests.map(({ cautiousPValue }) => cautiousPValue);
  const adjusted = holmCorrection ? holm(pValues) : pValues;
  const decided = tests.filter((_, row) => adjusted[row] < SIGNIFICANCE_LEVEL);
  const wins = decided.filter(isWin).length;
  const losses = decided.length - wins;
  const rankGaps = rowRanks.map((own) => own[columns[rival]] - own[leader]);

  const findings: [Finding, boolean][] = [
    ["NOTHING", !differs],
    ["SHARED", isShared],
    ["MEAN_DISAGREES", lower !== undefined],
    ["TESTS_DISAGREE", losses > wins],
    ["LEVEL", !isAhead(tests, rankGaps)],
  ];
  const finding = findings.find(([, applies]) => applies)?.[0] ?? "LEADS";
  return { ...result, lead: { finding, rival, percentBelow, wins, losses, tested: tests.length > 0 } };
}

/** Whether one series beats another over all instances: by Simes's test of its wins, or the sign test of its means. */
function isAhead(tests: readonly PairTest[], rankGaps: readonly number[]): boolean {
  const wins = tests.filter(isWin).map(({ cautiousPValue }) => cautiousPValue);
  if (wins.sort((a, b) => a - b).some((p, index) => p < (SIGNIFICANCE_LEVEL * (index + 1)) / tests.length))
    return true;
  const [ahead, behind] = [1, -1].map((sign) => rankGaps.filter((gap) => sign * gap > 0).length);
  return ahead > behind && signTest(ahead, behind) < SIGNIFICANCE_LEVEL;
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

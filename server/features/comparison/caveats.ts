// What a reader must know before trusting a comparison. Each is one sentence, with what to do where anything can be.
import { formatCount } from "../../../shared/limits.ts";
import { agrees } from "../../../shared/problem/agreement.ts";
import type { Comparison } from "./comparison.ts";
import type { RunCounts } from "./packed-runs.ts";
import type { Series } from "./series.ts";
import { countRuns, type FullTable } from "./table.ts";
import { advantages, inRankOrder, triedVariants } from "./terms.ts";
import { counted, listed, sentences } from "./wording.ts";

/** The fewest runs that can be significant against as many others. */
const ONE_RESULT_RUNS = 4;

/** Those that concern every figure, the gravest first. */
export function runCaveats(comparison: Comparison, table: FullTable): string[] {
  const { series, evaluations, missingBaselines } = comparison;
  const [runs, planned, waiting, short] = (["runs", "plannedRuns", "waitingRuns", "shortRuns"] as const).map(
    (count) => countRuns(table, count),
  );
  /** The caveat, if it applies to any series. */
  const about = (
    applies: (one: Series, column: number) => boolean,
    text: (labels: string) => string,
  ): string | false => {
    const labels = series.filter(applies).map(({ label }) => label);
    return labels.length > 0 && text(listed(labels));
  };
  const having = (count: keyof RunCounts) => (_: Series, column: number) =>
    countRuns(table, count, column) > 0;
  const shares = (count: keyof RunCounts, text: (shares: string) => string): string | false => {
    const parts = series.flatMap(({ label }, column) => {
      const [own, all] = [count, "plannedRuns" as const].map((one) => countRuns(table, one, column));
      return own > 0 ? `${formatCount(own)} of ${counted(all, "run")} of ${label}` : [];
    });
    return parts.length > 0 && text(listed(parts));
  };
  const revisions = [...new Set(series.flatMap(({ objectiveRevision }) => objectiveRevision ?? []))].sort(
    (a, b) => a - b,
  );
  // The published files are known by their digests, and differ from our values by rounding alone.
  const doubtful = series.filter(({ unconfirmedRuns, published }) => unconfirmedRuns > 0 && !published);
  const [unequal, tried] = [advantages(comparison, table), triedVariants(comparison, table)];
  return [
    ...comparison.origin.caveats,
    shares(
      "failedRuns",
      (text) => `Failed: the figures leave out ${text}, so mend the cause and run them again.`,
    ),
    shares("cancelledRuns", (text) => `Cancelled: the figures leave out ${text}, so run them again.`),
    about(
      ({ variants }) => variants.some(({ mixed }) => mixed),
      (labels) => `Two programs: the program of ${labels} changed while its runs were made, so run it again.`,
    ),
    about(
      having("repeatedRuns"),
      (labels) =>
        `Seed ignored: identical runs of ${labels} count as one, so make the program use its seed, or declare it deterministic.`,
    ),
    about(
      ({ varies }) => varies,
      (labels) =>
        `Not deterministic: the runs of ${labels} differ by seed, so they count as a sample and you need more of them.`,
    ),
    about(
      (one, column) => winsWithOneResult(one, column, table),
      (labels) =>
        `One result: every seed of ${labels} ends at the same value, which no other reaches, so check that it uses its seed and starts from no saved tour.`,
    ),
    unequal.length > 0 && `Unequal terms: ${unequal.join(", and ")}, so compare at one budget and setting.`,
    tried !== null &&
      `Tuned: ${inRankOrder(comparison, table)[0].label} was picked from ${tried} variants on these same runs, so confirm it in a new experiment with other seeds.`,
    missingBaselines.length > 0 &&
      `Missing: runs of ${listed(missingBaselines)} to compare with were deleted or are not on this server, so name ${missingBaselines.length > 1 ? "them" : "it"} again with --against or under Edit.`,
    waiting > 0 &&
      sentences(
        `Unfinished: ${formatCount(runs)} of ${counted(planned, "run")} count.`,
        !series.every(having("waitingRuns")) && shares("waitingRuns", (text) => `Still to come: ${text}.`),
      ),
    about(
      having("shortRuns"),
      (labels) =>
        `Short: ${counted(short, "run")} of ${labels} ended before the budget was spent, and the last value stands in.`,
    ),
    about(
      having("lateRuns"),
      (labels) =>
        `Not recorded: runs of ${labels} have no value after ${counted(evaluations, "evaluation")} and are left out, so look at their whole budget.`,
    ),
    doubtful.length > 0 &&
      "Unconfirmed: arplab gives another value for the best tour in " +
        `${listed(doubtful.map(({ label, unconfirmedRuns }) => `${counted(unconfirmedRuns, "run")} of ${label}`))}. The imported values count.`,
    series.some(({ budget, constructive }) => !constructive && budget > evaluations) &&
      "A run that is cut short differs from a run with that budget, because some algorithms schedule by their budget.",
    revisions.length > 1 &&
      `The values come from revisions ${listed(revisions.map(String))} of the objective's code, which are never pooled.`,
    about(
      ({ disagrees }) => disagrees,
      (labels) => `Not pooled, because equal settings and seeds gave different runs: ${labels}.`,
    ),
    copyCaveat(comparison, table),
  ].filter((caveat) => caveat !== false);
}

/** So many independent runs may well all find the optimum, but then a rival's best run tends to find it too. */
function winsWithOneResult(
  { deterministic, published, variants }: Series,
  column: number,
  { rows, copies }: FullTable,
): boolean {
  if (deterministic || published || variants.every(({ method }) => method === "SEARCH")) return false;
  return rows.some(({ cells }) => {
    const { runs, best = 0, mean = 0 } = cells[column];
    const rivals = cells.filter((cell, other) => other !== column && !copies.has(other) && cell.runs > 0);
    const isAlone = rivals.length > 0 && rivals.every((cell) => !cell.isBest);
    return runs >= ONE_RESULT_RUNS && agrees(best, mean) && isAlone;
  });
}

function copyCaveat({ series }: Comparison, { copies }: FullTable): string | false {
  const pairs = [...copies].map(
    ([copy, original]) => `${series[copy].label} repeats runs of ${series[original].label}`,
  );
  return (
    pairs.length > 0 &&
    `Same runs: ${listed(pairs)}, so they count once in means, ranks and charts; hide the ${pairs.length > 1 ? "copies" : "copy"}.`
  );
}

/** For the charts that draw a run's way. */
export function curveCaveats({ series }: Comparison): string[] {
  const labels = series.filter(({ finalOnly }) => finalOnly).map(({ label }) => label);
  return labels.length > 0 ? [`Left out of curves for having only final results: ${listed(labels)}.`] : [];
}

/** Those that concern whatever pools instances. */
export function poolCaveats({ series, instances }: Comparison, { pool, copies }: FullTable): string[] {
  if (pool.columns.length === 0) return [];
  const [columns, rows] = [new Set(pool.columns), new Set(pool.rows)];
  const idle = series
    .filter((_, column) => !columns.has(column) && !copies.has(column))
    .map(({ label }) => label);
  const partial = instances.filter((_, row) => !rows.has(row)).map(({ name }) => name);
  return [
    idle.length > 0 && `Left out of means, ranks and charts for having no completed run: ${listed(idle)}.`,
    partial.length > 0 &&
      `Left out of means, ranks and charts because not every algorithm has a run there: ${listed(partial)}.`,
  ].filter((caveat) => caveat !== false);
}

export function allCaveats(comparison: Comparison, table: FullTable): string[] {
  return [...runCaveats(comparison, table), ...poolCaveats(comparison, table)];
}

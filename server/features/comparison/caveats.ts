// What a reader must know before trusting a comparison.
import { formatCount } from "../../../shared/limits.ts";
import type { Comparison } from "./comparison.ts";
import { countRuns, type FullTable } from "./table.ts";
import { counted, listed } from "./wording.ts";

/** Those that concern every figure. */
export function runCaveats({ series, evaluations }: Comparison, table: FullTable): string[] {
  const [runs, planned, short] = (["runs", "plannedRuns", "shortRuns"] as const).map((count) =>
    countRuns(table, count),
  );
  const labels = (applies: (column: number) => boolean): string =>
    listed(series.filter((_, column) => applies(column)).map(({ label }) => label));
  const revisions = [...new Set(series.flatMap(({ objectiveRevision }) => objectiveRevision ?? []))].sort(
    (a, b) => a - b,
  );
  // The published files are known by their digests, and differ from our values by rounding alone.
  const doubtful = series.filter(({ unconfirmedRuns, published }) => unconfirmedRuns > 0 && !published);
  return [
    runs < planned && `Unfinished: ${formatCount(runs)} of ${counted(planned, "run")} count.`,
    short > 0 &&
      `Short: ${counted(short, "run")} of ${labels((column) => table.rows.some(({ cells }) => cells[column].shortRuns > 0))} ` +
        `ended before the budget was spent, and the last value stands in.`,
    doubtful.length > 0 &&
      "Unconfirmed: arplab gives another value for the best tour in " +
        `${listed(doubtful.map(({ label, unconfirmedRuns }) => `${counted(unconfirmedRuns, "run")} of ${label}`))}. The imported values count.`,
    series.some(({ budget, constructive }) => !constructive && budget > evaluations) &&
      "A run that is cut short differs from a run with that budget, because some algorithms schedule by their budget.",
    revisions.length > 1 &&
      `The values come from revisions ${listed(revisions.map(String))} of the objective's code, which are never pooled.`,
    series.some(({ disagrees }) => disagrees) &&
      `Not pooled, because equal settings and seeds gave different runs: ${labels((column) => series[column].disagrees)}.`,
  ].filter((caveat) => caveat !== false);
}

/** Those that concern whatever pools instances. */
export function poolCaveats({ series, instances }: Comparison, { pool }: FullTable): string[] {
  if (pool.columns.length === 0) return [];
  const [columns, rows] = [new Set(pool.columns), new Set(pool.rows)];
  const idle = series.filter((_, column) => !columns.has(column)).map(({ label }) => label);
  const partial = instances.filter((_, row) => !rows.has(row)).map(({ name }) => name);
  return [
    idle.length > 0 && `Left out of means, ranks and charts for having no completed run: ${listed(idle)}.`,
    partial.length > 0 &&
      `Left out of means, ranks and charts because not every algorithm has a run there: ${listed(partial)}.`,
  ].filter((caveat) => caveat !== false);
}

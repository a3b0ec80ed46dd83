// Whether the series of a comparison competed on equal terms.
import { formatCount } from "../../../shared/limits.ts";
import type { Comparison } from "./comparison.ts";
import type { Series } from "./series.ts";
import type { FullTable } from "./table.ts";
import { listed } from "./wording.ts";

const labelsOf = (series: readonly Series[]): string => listed(series.map(({ label }) => label));

/** The series that are pooled over instances, best first. */
export function inRankOrder({ series }: Comparison, { pool, ranking }: FullTable): Series[] {
  const places = ranking?.order.map(({ column }) => column) ?? [...pool.columns.keys()];
  return places.map((place) => series[pool.columns[place]]);
}

/** Who had more evaluations or a better start, as clauses. GNN has no use for either. */
export function advantages(comparison: Comparison, table: FullTable): string[] {
  const searches = inRankOrder(comparison, table).filter(({ constructive }) => !constructive);
  const spent = ({ budget }: Series): number => Math.min(budget, comparison.evaluations);
  const least = Math.min(...searches.map(spent));
  const longer = searches.filter((one) => spent(one) > least);
  const more = [...new Set(longer.map(spent))].map(formatCount);
  const informed = searches.filter((one) => one.informed);
  return [
    longer.length > 0 &&
      `${labelsOf(longer)} had the advantage of ${listed(more)} evaluations against ${formatCount(least)}`,
    informed.length > 0 &&
      informed.length < searches.length &&
      `${labelsOf(informed)} had the advantage of starting from the greedy tour`,
  ].filter((clause) => clause !== false);
}

/** Lesser inequalities, which matter only between the two that a summary sets against each other. */
export function advantageWithin({ evaluations }: Comparison, pair: readonly [Series, Series]): string[] {
  return [pair, pair.toReversed()].flatMap(([one, other]) => {
    if (one.constructive)
      return other.setting === "UNINFORMED" ? `${one.label} had the advantage of seeing single legs` : [];
    return !other.constructive && evaluations <= one.budget && one.budget < other.budget
      ? `${one.label} had the advantage of a budget nearer to where the runs are cut`
      : [];
  });
}

/**
 * If the first series is one of several settings or versions of an algorithm, their number. Those that are hidden count
 * too, since it was chosen over them.
 */
export function triedVariants(comparison: Comparison, table: FullTable): number | null {
  if (!table.ranking || table.ranking.lead.finding === "NOTHING") return null;
  const [first] = inRankOrder(comparison, table);
  const isSibling = (other: Series): boolean =>
    other.batches.length > 0 &&
    (["algorithm", "informed", "budget", "source", "revision", "objectiveRevision"] as const).every(
      (key) => other[key] === first[key],
    );
  const count = comparison.availableSeries.filter(isSibling).length;
  return count > 1 ? count : null;
}

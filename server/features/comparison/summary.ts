import { afterEvaluations } from "./captions.ts";
import type { Comparison } from "./comparison.ts";
import type { FullTable } from "./table.ts";
import { counted, listed, pText, sentences } from "./wording.ts";

/** The answer in a sentence or two: who leads, by how much and how surely, or that no difference shows. */
export function summarise(comparison: Comparison, { pool, ranking }: FullTable): string {
  const labelOf = (place: number): string => comparison.series[pool.columns[place]].label;
  if (pool.columns.length === 0) return "No run has completed yet.";
  if (pool.columns.length === 1)
    return `Only ${labelOf(0)} has completed runs, so there is nothing to compare it with.`;
  if (!ranking)
    return "No instance has a run of every algorithm, so none can be said to lead. Show fewer algorithms.";

  const { order, pairs, lead } = ranking;
  const labels = order.map(({ column }) => labelOf(column));
  const instances = counted(pool.rows.length, "instance");
  const where = `On ${pool.rows.length === 1 ? comparison.instances[pool.rows[0]].name : instances}, ${afterEvaluations(comparison)},`;
  const size = Math.abs(lead.percentBelow);
  const gap = `${size.toFixed(size < 0.1 ? 2 : 1)}% ${lead.percentBelow < 0 ? "above" : "below"}`;
  if (!lead.shows) {
    return `${where} no significant difference shows. The mean of ${labels[0]} is ${gap} that of ${labels[1]}, but these runs are too few or too close to tell.`;
  }

  const isShared = order[0].meanRank === order[1].meanRank;
  const opening = isShared
    ? `${labels[0]} and ${labels[1]} share the lead: the mean of the first`
    : `${labels[0]} leads: its mean`;
  const record =
    lead.wins + lead.losses === 0
      ? "and on no instance is that difference significant"
      : `and it is significantly better on ${counted(lead.wins, "instance")}${lead.losses > 0 ? ` and worse on ${lead.losses}` : ""}`;
  const behind = pairs
    .filter(({ better, significant }) => better === 0 && significant)
    .map(({ worse }) => labels[worse]);
  const friedman = `Friedman ${pText(ranking.exactPValue ?? ranking.pValue)}`;
  return sentences(
    `${where} ${opening} is ${gap} that of ${labels[1]}${lead.tested ? `, ${record}` : ""}.`,
    pool.rows.length > 1 &&
      (behind.length > 0
        ? `Across instances it ranks significantly ahead of ${listed(behind)} (${friedman}, Holm post-hoc).`
        : `Across instances its lead in rank is not significant (${friedman}${ranking.significant ? ", Holm post-hoc" : ""}).`),
  );
}

import type { Lead } from "../../../shared/statistics/ranking.ts";
import { afterEvaluations } from "./captions.ts";
import { bySetting, type Comparison } from "./comparison.ts";
import type { Series } from "./series.ts";
import { countRuns, tableOf, type FullTable } from "./table.ts";
import { advantages, advantageWithin, inRankOrder, triedVariants } from "./terms.ts";
import { counted, listed, pText, sentences } from "./wording.ts";

/**
 * The answer in a sentence or two: who leads, by how much and how surely, or why none can be said to. Where each
 * setting has a comparison of its own, each gets its own answer.
 */
export async function summaryOf(comparison: Comparison): Promise<string> {
  const parts = await bySetting(comparison);
  const texts = await Promise.all(parts.map(async (part) => summarise(part, await tableOf(part))));
  return parts.length === 1 ? texts[0] : `Uninformed: ${texts[0]} Informed: ${texts[1]}`;
}

function summarise(comparison: Comparison, table: FullTable): string {
  const { pool, ranking, copies } = table;
  const ranked = inRankOrder(comparison, table);
  if (ranked.length === 0) return "No run has completed yet.";
  if (ranked.length === 1) {
    const same = [...copies.keys()].map((column) => comparison.series[column].label);
    return same.length > 0
      ? `${listed([ranked[0].label, ...same])} have the same runs, so there is nothing to compare.`
      : `Only ${ranked[0].label} has completed runs, so there is nothing to compare it with.`;
  }
  if (!ranking)
    return "No instance has a run of every algorithm, so none can be said to lead. Show fewer algorithms.";

  const instances =
    pool.rows.length === 1 ? comparison.instances[pool.rows[0]].name : counted(pool.rows.length, "instance");
  const where = `${countRuns(table, "waitingRuns") > 0 ? "So far, on" : "On"} ${instances}, ${afterEvaluations(comparison)},`;
  const pair = [ranked[0], ranked[ranking.lead.rival]] as const;
  const mixed = pair.find(({ variants }) => variants.some((variant) => variant.mixed));
  if (mixed) return `${where} no leader can be named, because ${mixed.label} holds the runs of two programs.`;

  const { finding } = ranking.lead;
  const unequal = [...advantages(comparison, table), ...advantageWithin(comparison, pair)];
  const terms = unequal.length > 0 ? `; but ${unequal.join(", and ")}` : "";
  if (finding === "NOTHING") {
    const isMarked = table.standings.some(({ wins, losses }) => wins + losses > 0);
    return sentences(
      `${where} ${isMarked ? "no leader can be named" : "no significant difference shows"}${terms}.`,
      `The mean of ${pair[0].label} is ${gapOf(ranking.lead)} that of ${pair[1].label}, but these runs are too few or too close to tell.`,
      isMarked &&
        "The marks in the table are single tests, and a lead must also survive a correction for all of them.",
    );
  }
  if (finding === "LOST_RUNS")
    return `${where} no leader can be named${terms}. The completed runs of ${pair[0].label} have a mean ${gapOf(ranking.lead)} that of ${pair[1].label}, but that is no lead once ${lostRuns(comparison, table, pair)} count as the worst.`;
  const tried = triedVariants(comparison, table);
  return sentences(
    `${where} ${claim(ranking.lead, pair[0].label, pair[1].label)}${terms}.`,
    pool.rows.length > 1 && acrossInstances(ranking, ranked),
    tried !== null &&
      `${pair[0].label} was picked from ${tried} variants on these same runs, which flatters it.`,
  );
}

function gapOf({ percentBelow }: Lead): string {
  const size = Math.abs(percentBelow);
  return size < 0.005
    ? "level with"
    : `${size.toFixed(size < 0.1 ? 2 : 1)}% ${percentBelow < 0 ? "above" : "below"}`;
}

function lostRuns({ series }: Comparison, table: FullTable, pair: readonly Series[]): string {
  const [{ label, failed, cancelled }] = pair
    .map((one) => ({
      label: one.label,
      failed: countRuns(table, "failedRuns", series.indexOf(one)),
      cancelled: countRuns(table, "cancelledRuns", series.indexOf(one)),
    }))
    .filter((one) => one.failed + one.cancelled > 0);
  const kind = [failed > 0 && "failed", cancelled > 0 && "cancelled"].filter(Boolean).join(" or ");
  return `the ${kind} runs of ${label} (${failed + cancelled})`;
}

function claim(lead: Lead, first: string, rival: string): string {
  const { finding, wins, losses, tested, percentBelow } = lead;
  const gap = `${gapOf(lead)} that of ${rival}`;
  const counts = `better on ${counted(wins, "instance")}${losses > 0 ? ` and worse on ${losses}` : ""}`;
  const decided = wins > 0 ? counts : `worse on ${counted(losses, "instance")}`;
  const tests =
    wins + losses > 0 ? `it is significantly ${decided}` : "on no instance is that difference significant";
  const record = tested ? `, and ${tests}` : "";
  switch (finding) {
    case "SHARED":
      return `${first} and ${rival} share the lead: the mean of the first is ${gap}${record}`;
    case "MEAN_DISAGREES":
      return `rank and mean disagree: ${first} has the best mean rank, but ${percentBelow < 0 ? `its mean is ${gap}` : `its mean ARPD is above that of ${rival}`}${record}`;
    case "TESTS_DISAGREE":
      return `ranks and tests disagree: ${first} has the best mean rank and its mean is ${gap}, but ${tests}`;
    case "LEVEL":
      return `${first} and ${rival} rank first, and are too close to tell apart: the mean of the first is ${gap}${record}`;
    default:
      return `${first} leads: its mean is ${gap}${record}`;
  }
}

/** Friedman's test says whether any ranks differ, and only after it does the post-hoc test say whose. */
function acrossInstances(ranking: NonNullable<FullTable["ranking"]>, ranked: readonly Series[]): string {
  const behind = ranking.pairs
    .filter(({ better, significant }) => better === 0 && significant)
    .map(({ worse }) => ranked[worse].label);
  const friedman = `Friedman ${pText(ranking.exactPValue ?? ranking.pValue)}`;
  const first = ranking.lead.finding === "LEADS" ? "it" : ranked[0].label;
  if (behind.length > 0)
    return `Across instances ${first} ranks significantly ahead of ${listed(behind)} (${friedman}, Holm post-hoc).`;
  return ranking.significant
    ? `Across instances the ranks differ (${friedman}), but the post-hoc test does not put ${first} ahead of any other.`
    : `Across instances the ranks do not differ significantly (${friedman}).`;
}

// One figure for a list. Where it would flatter, as when the poor runs have failed, the reason stands in its place.
import { formatCount } from "../../../shared/limits.ts";
import { PUBLISHED_SOURCE } from "../../../shared/paper/tables.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { mean } from "../../../shared/statistics/summary.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import type { ExperimentResult } from "./list-types.ts";
import { totalCounts, type GroupCounts } from "./run-counts.ts";

const without = (text: string): ExperimentResult => ({ value: null, variant: null, text });

export function resultOf(variants: readonly Variant[], groups: readonly GroupCounts[]): ExperimentResult {
  const { total, completed, failed, cancelled } = totalCounts(groups);
  const ofAll = (count: number): string =>
    `${formatCount(count)} of ${formatCount(total)} ${total === 1 ? "run" : "runs"}`;
  if (total === 0) return without("no runs");
  if (failed > 0) return without(`${ofAll(failed)} failed`);
  if (cancelled > 0) return without(`${ofAll(cancelled)} cancelled`);
  if (completed < total) return without(`${ofAll(completed)} done`);
  if (variants.some(({ mixed }) => mixed)) return without("runs of two programs");
  if (
    groups.some(({ confirmed }) => !confirmed) &&
    variants.some(({ source }) => source !== PUBLISHED_SOURCE)
  )
    return without("unconfirmed values");

  const searches = variants.filter(hasBudget);
  if (searches.length === 0) {
    const best = groups.reduce((least, group) =>
      (group.bestValue ?? Infinity) < (least.bestValue ?? Infinity) ? group : least,
    );
    return {
      value: best.bestValue,
      variant: variants.find(({ id }) => id === best.variantId) ?? null,
      text: "best tour",
    };
  }
  const instances = new Set(groups.map(({ instanceName }) => instanceName)).size;
  const cells = searches.map(({ id }) => groups.filter(({ variantId }) => variantId === id));
  if (cells.some(({ length }) => length < instances)) return without("algorithms on different instances");
  const means = cells.map((own) => mean(own.map(({ meanValue }) => meanValue ?? Infinity)));
  const value = Math.min(...means);
  const variant = searches[means.indexOf(value)];
  return {
    value,
    variant,
    text:
      searches.length === 1 ? "mean" : `mean of ${variant.label}, the best of ${searches.length} algorithms`,
  };
}

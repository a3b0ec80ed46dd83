import { PAPER_BUDGET, PUBLISHED_SOURCE, settingOf, type Setting } from "../../../shared/paper/tables.ts";
import type { Series as BareSeries } from "../../../shared/statistics/samples.ts";
import { groupBy } from "../../platform/database/batched.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";

export interface Series extends BareSeries {
  readonly algorithm: string;
  readonly informed: boolean;
  readonly setting: Setting;
  readonly budget: number;
  readonly variants: readonly Variant[];
  /** Whether it ran as in the paper, so that the paper's figures belong beside it. */
  readonly asInPaper: boolean;
}

/** Built-in variants with equal settings are one series, whichever experiments they are in. */
export function toSeries(variants: readonly Variant[], experiments: readonly Experiment[]): Series[] {
  const pools = groupBy(variants, ({ id, method, algorithm, label, informed, parameters, budget }) =>
    method === "SEARCH" ? JSON.stringify([algorithm, label, informed, parameters, budget]) : id,
  );
  const series = [...pools.values()].map((pool): Series => {
    const [{ id, method, algorithm, label, informed, deterministic, parameters, budget, source }] = pool;
    const defaults = Object.keys(parameters ?? {}).length === 0 && (deterministic || budget === PAPER_BUDGET);
    return {
      id: String(id),
      label,
      algorithm,
      informed,
      deterministic,
      source,
      setting: settingOf(algorithm, informed),
      budget: budget ?? 0,
      variants: pool,
      asInPaper: source === PUBLISHED_SOURCE || (method === "SEARCH" && defaults),
    };
  });

  const mixed = new Set(series.map(({ source }) => source)).size > 1;
  const sourced = series.map((one) =>
    mixed && one.source ? suffixed(one, one.source === PUBLISHED_SOURCE ? "published" : one.source) : one,
  );
  // A series that stops sooner is compared by its last value, and a reader must see that.
  const longest = Math.max(...series.map(({ budget }) => budget));
  const byBudget = sourced.map((one) =>
    one.budget < longest && !one.deterministic ? suffixed(one, `budget ${one.budget}`) : one,
  );
  const byName = disambiguate(
    byBudget,
    ({ variants: [first] }) => experiments.find(({ id }) => id === first.experimentId)?.name ?? "",
  );
  return disambiguate(byName, ({ id }) => `#${id}`);
}

function suffixed(series: Series, suffix: string): Series {
  return { ...series, label: `${series.label} (${suffix})` };
}

/** Adds a trait to the labels of namesakes that differ in it. */
function disambiguate(series: readonly Series[], trait: (one: Series) => string): Series[] {
  return series.map((one) =>
    series.some((other) => other.label === one.label && trait(other) !== trait(one))
      ? suffixed(one, trait(one))
      : one,
  );
}

import { groupBy } from "../../platform/database/batched.ts";
import type { Settings } from "./settings.ts";

interface Named extends Settings {
  readonly id: string;
  readonly label: string;
  readonly source: string | null;
  readonly published: boolean;
  readonly budget: number;
  readonly constructive: boolean;
  readonly experimentId: number;
  readonly experimentName: string;
}

/** What tells namesakes apart, from the most telling to the last resort. */
const TRAITS: readonly ((one: Named) => string)[] = [
  ({ objectiveRevision }) => (objectiveRevision === null ? "" : `objective rev. ${objectiveRevision}`),
  ({ revision }) => (revision === null ? "" : `rev. ${revision}`),
  ({ parameters }) =>
    Object.entries(parameters)
      .map((entry) => entry.join("="))
      .join(", "),
  ({ experimentName }) => experimentName,
  ({ experimentId }) => `#${experimentId}`,
  ({ id }) => `variant ${id}`,
];

function suffixed<One extends Named>(one: One, suffix: string | false | null): One {
  return suffix ? { ...one, label: `${one.label} (${suffix})` } : one;
}

function sourceName({ source, published }: Named): string | null {
  if (published) return "published";
  return source?.toLowerCase() === "published" ? `imported as “${source}”` : source;
}

export function withUniqueLabels<One extends Named>(series: readonly One[]): One[] {
  const mixed = new Set(series.map(({ source }) => source)).size > 1;
  // A series that stops sooner is compared by its last value, and a reader must see that.
  const longest = series.reduce((most, { budget }) => Math.max(most, budget), 0);
  const named = series
    .map((one) => suffixed(one, mixed && sourceName(one)))
    .map((one) => suffixed(one, one.budget < longest && !one.constructive && `budget ${one.budget}`));
  return TRAITS.reduce((all, trait) => {
    const namesakes = [...groupBy(all, ({ label }) => label)];
    const split = new Set(
      namesakes.filter(([, own]) => new Set(own.map(trait)).size > 1).map(([label]) => label),
    );
    return all.map((one) => suffixed(one, split.has(one.label) && trait(one)));
  }, named);
}

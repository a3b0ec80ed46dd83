import { withSettings } from "../../../shared/program-parameters.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";

interface Variant {
  readonly label: string;
  readonly budget: number | null;
  readonly parameters: object;
}

/** The first few, and how many more there are. */
export function firstOf(items: readonly string[], most: number, separator = ", "): string {
  const shown = items.length > most + 1 ? items.slice(0, most) : items;
  return shown.join(separator) + (shown.length < items.length ? ` and ${items.length - most} more` : "");
}

export function describeInstances(names: readonly string[]): string {
  const isPaper =
    names.length === PAPER_INSTANCES.length && PAPER_INSTANCES.every((name) => names.includes(name));
  return isPaper ? "The paper's ten" : firstOf(names, 2);
}

/** A line for each algorithm, with every value of its parameters, as in "SA (temp=1, 5, 25)". */
export function describeAlgorithms(variants: readonly Variant[]): string[] {
  const groups = new Map<string, Map<string, Set<string>>>();
  for (const { label, budget, parameters } of variants) {
    // The planner's label says its settings.
    const entries = budget === null ? [] : Object.entries(parameters);
    const name = entries.length > 0 ? label.replace(/ \(\w+=.*\)$/, "") : label;
    const key = JSON.stringify([name, ...entries.map(([parameter]) => parameter)]);
    const values = groups.get(key) ?? new Map<string, Set<string>>();
    for (const [parameter, value] of entries)
      values.set(parameter, (values.get(parameter) ?? new Set<string>()).add(String(value)));
    groups.set(key, values);
  }
  return [...groups].map(([key, values]) =>
    withSettings(
      (JSON.parse(key) as string[])[0],
      [...values].map(([parameter, own]) => [parameter, firstOf([...own], 5)]),
    ),
  );
}

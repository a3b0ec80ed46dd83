import type { AlgorithmInfo } from "../algorithms/algorithm.ts";
import { parseObjective } from "../problem/objective.ts";
import { DEFAULT_PLAN_SECONDS, MAX_PLAN_SECONDS } from "../search/settings.ts";

/** The label of results whose times were not chosen leg by leg. They never meet the benchmark's in a table. */
export const FREE_TIMING = "free-timing";

/** The planner as it is listed beside the algorithms of the registry. */
export const BEAM: AlgorithmInfo = {
  id: "beam",
  name: "Beam search",
  description: "The planner. It sees single legs, so it has a time limit in place of a budget.",
  colour: { light: "#c4699c", dark: "#dc8fba" },
  revision: 2,
  deterministic: false,
  supportsInformed: false,
  parameters: [
    {
      name: "seconds",
      description: "The time limit of a run, seconds.",
      integer: false,
      minimum: 0.1,
      maximum: MAX_PLAN_SECONDS,
      default: DEFAULT_PLAN_SECONDS,
    },
  ],
};

/** The objective of a stored run: one of the benchmark's, or free timing. */
export function parseRunObjective(name: string): string {
  return name === FREE_TIMING ? name : parseObjective(name);
}

/** Whether a variant counts evaluations. The planner's do not: they have a time limit, and stay out of comparisons. */
export function hasBudget<Variant extends { readonly budget: number | null }>(
  variant: Variant,
): variant is Variant & { readonly budget: number } {
  return variant.budget !== null;
}

export function isPlanner(variant: { readonly budget: number | null }): boolean {
  return !hasBudget(variant);
}

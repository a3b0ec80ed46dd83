// Algorithm 1 of Santucci, Applied Sciences 14, 10987 (2024).
import type { Algorithm } from "./algorithm.ts";
import { insertionSearch } from "./insertion-search.ts";
import { TABU_INSERTION_PARAMETERS } from "./tabu-insertion.ts";

export const fatRls: Algorithm = {
  id: "fat-rls",
  name: "FAT-RLS",
  description: "Fast adaptive tabu-based randomised local search: one insertion a step, ever shorter.",
  colour: { light: "#0072b2", dark: "#3a95dd" },
  deterministic: false,
  supportsInformed: true,
  parameters: TABU_INSERTION_PARAMETERS,
  search: (context) => insertionSearch(context, () => 1),
};

// Algorithm 1 of Santucci, Applied Sciences 14, 10987 (2024).
import type { Algorithm, Search, SearchContext } from "./algorithm.ts";
import { TABU_INSERTION_PARAMETERS, TabuInsertion } from "./tabu-insertion.ts";

export const fatRls: Algorithm = {
  id: "fat-rls",
  name: "FAT-RLS",
  description: "Fast adaptive tabu-based randomised local search: one insertion a step, ever shorter.",
  deterministic: false,
  supportsInformed: true,
  parameters: TABU_INSERTION_PARAMETERS,
  *search(context: SearchContext): Search {
    const insertion = new TabuInsertion(context);
    let current = context.informed ? context.greedyTour() : context.random.permutation(context.size);
    let currentValue = yield current;
    for (let evaluations = 1; ; evaluations++) {
      const trial = insertion.apply(current, evaluations / context.budget);
      const value = yield trial;
      if (value < currentValue) [current, currentValue] = [trial, value];
    }
  },
};

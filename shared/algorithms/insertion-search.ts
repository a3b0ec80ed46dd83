import type { Search, SearchContext } from "./algorithm.ts";
import { TabuInsertion } from "./tabu-insertion.ts";

/** The loop that FAT-RLS and FAT-EA share. They differ only in how many insertions make one trial. */
export function* insertionSearch(context: SearchContext, drawCount: () => number): Search {
  const insertion = new TabuInsertion(context);
  let current = context.informed ? context.greedyTour() : context.random.permutation(context.size);
  let currentValue = yield current;
  for (let evaluations = 1; ; evaluations++) {
    let trial = current;
    for (let left = drawCount(); left > 0; left--)
      trial = insertion.apply(trial, evaluations / context.budget);
    const value = yield trial;
    if (value < currentValue) [current, currentValue] = [trial, value];
  }
}

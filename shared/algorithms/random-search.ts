import type { Algorithm, Search, SearchContext } from "./algorithm.ts";

export const randomSearch: Algorithm = {
  id: "rs",
  name: "RS",
  description: "Random search: every tour is drawn uniformly.",
  deterministic: false,
  supportsInformed: false,
  parameters: [],
  *search({ size, random }: SearchContext): Search {
    for (;;) yield random.permutation(size);
  },
};

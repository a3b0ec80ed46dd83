import type { Algorithm, Search, SearchContext } from "./algorithm.ts";

export const randomSearch: Algorithm = {
  id: "rs",
  name: "RS",
  description: "Random search: every tour is drawn uniformly.",
  colour: { light: "#747b88", dark: "#9aa1ae" },
  deterministic: false,
  supportsInformed: false,
  parameters: [],
  *search({ size, random }: SearchContext): Search {
    for (;;) yield random.permutation(size);
  },
};

import type { Algorithm, Search, SearchContext } from "./algorithm.ts";

export const greedyNearestNeighbour: Algorithm = {
  id: "gnn",
  name: "GNN",
  description: "Greedy nearest neighbour: always on to the closest unvisited asteroid. One evaluation.",
  colour: { light: "#d99500", dark: "#f0c24b" },
  deterministic: true,
  supportsInformed: false,
  parameters: [],
  *search(context: SearchContext): Search {
    yield context.greedyTour();
  },
};

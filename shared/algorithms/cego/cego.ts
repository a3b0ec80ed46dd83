// Combinatorial Efficient Global Optimization (Zaefferer et al., 2014), in the order form that López-Ibáñez,
// Chicano and Gil-Merino (2022) ran on the ARP. The defaults are their settings.
import { pow } from "../../math/elementary.ts";
import type { Tour } from "../../problem/tour.ts";
import type { Algorithm, Search, SearchContext } from "../algorithm.ts";
import { Archive, designParameters } from "../archive.ts";
import { Evolution } from "./evolution.ts";
import { Kriging } from "./kriging.ts";
import { LazyScores } from "./lazy-scores.ts";
import { fastestBackend, type Backend } from "./workspace.ts";

export const cego: Algorithm = {
  id: "cego",
  name: "CEGO",
  description: "Bayesian optimisation: evaluates the tour that a Kriging model expects to improve most.",
  colour: { light: "#d55e00", dark: "#ee7733" },
  revision: 2,
  deterministic: false,
  supportsInformed: true,
  // Time grows with the cube of the budget, and memory with its square: about 100 MB at this limit.
  maxBudget: 1000,
  modelSeconds: (budget) => 8 * pow(budget / 400, 2.5),
  parameters: [
    ...designParameters(100),
    {
      name: "surrogateBudget",
      description: "How many tours the model scores in each step. At least twice the population is used.",
      integer: true,
      minimum: 4,
      maximum: 50_000,
      default: 10_000,
    },
    {
      name: "populationSize",
      description: "The population of the evolutionary algorithm that searches the model.",
      integer: true,
      minimum: 2,
      maximum: 1000,
      default: 20,
    },
    {
      name: "winChance",
      description: "The chance that the better of two tours wins a tournament in that search.",
      integer: false,
      minimum: 0.5,
      maximum: 1,
      default: 0.9,
    },
  ],
  search: (context) => cegoSearch(context, fastestBackend()),
};

export function* cegoSearch(context: SearchContext, backend: Backend): Search {
  const { size, budget, parameters, random } = context;
  const archive = new Archive(size, random);
  const model = new Kriging(size, budget, backend);
  const evolution = new Evolution(size, parameters, random);
  const scores = new LazyScores(model, evolution.candidates);

  function propose(): Tour {
    if (model.count === 0 && context.informed) return context.greedyTour();
    // The published program gives up when there is no model. Exploring instead spends the whole budget.
    if (model.count >= parameters.designSize && model.fit(random)) {
      scores.bestValue = Math.min(...archive.values);
      const tour = evolution.search(scores);
      if (!archive.has(tour)) return tour;
    }
    return archive.farthestTour(parameters.designCandidates);
  }

  while (!archive.complete) {
    const tour = propose();
    const value = yield tour;
    archive.add(tour, value);
    model.add(tour, value);
  }
  for (;;) yield random.permutation(size);
}

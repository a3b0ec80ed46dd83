import { withDefaults } from "../../../shared/algorithms/parameters.ts";
import { parseTour } from "../../../shared/formats/tour-text.ts";
import { Random } from "../../../shared/random/random.ts";
import { publishedRows } from "../../support/published-data.ts";

export const identity = (size) => Array.from({ length: size }, (_, index) => index);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const mean = (values) => sum(values) / values.length;

export const toursOf = (trace) => identity(trace.evaluations).map((index) => trace.tourAt(index + 1));

/** The Kendall distance from its definition. */
export function pairsInOppositeOrder(a, b) {
  const places = a.map((item) => b.indexOf(item));
  return sum(places.map((place, index) => places.slice(index + 1).filter((later) => later < place).length));
}

/** A context without a problem behind it. Its greedy tour counts down. */
export function contextFor(algorithm, { size, budget, seed = 1, informed = false, parameters = {} }) {
  return {
    size,
    budget,
    informed,
    parameters: withDefaults(algorithm.parameters, parameters, { size, budget, informed }),
    random: new Random(seed),
    greedyTour: () => identity(size).reverse(),
  };
}

/** The first tours of a search that is told `valueOf(tour, index)`. */
export function proposals(search, count, valueOf) {
  const tours = [search.next().value];
  while (tours.length < count) tours.push(search.next(valueOf(tours.at(-1), tours.length - 1)).value);
  return tours;
}

/** The runs of a published file, each as its rows in order. A seed that appears twice counts once. */
export async function publishedRuns(name) {
  const runs = new Map();
  for (const row of await publishedRows(name)) {
    if (!runs.has(row.seed)) runs.set(row.seed, []);
    const parsed = { ...row, x: parseTour(row.x), value: Number(row.Fitness) };
    runs.get(row.seed)[row["Function evaluations"] - 1] ??= parsed;
  }
  return [...runs.values()];
}

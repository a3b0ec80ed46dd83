import type { Solution, Tour } from "../../../shared/problem/tour.ts";
import { problemOf, type ProblemInput } from "./problem-input.ts";

/** The value of each tour, and the first of the best in full. */
export function evaluate(input: ProblemInput & { tours: readonly Tour[] }): {
  values: number[];
  best: Solution;
} {
  const problem = problemOf(input);
  const values = input.tours.map((tour) => problem.evaluate(tour));
  return { values, best: problem.solve(input.tours[values.indexOf(Math.min(...values))]) };
}

import { candidatesOf } from "../../shared/design/candidates.ts";
import { designProblem } from "../../shared/design/design-problem.ts";
import { design, designedTours } from "../../shared/design/design.ts";
import { missionWith } from "./near-earth.ts";

export function problemOf(asteroids, { mission, rows, ...request } = {}) {
  const candidates = candidatesOf({ size: asteroids.length, asteroid: (row) => asteroids[row] }, rows);
  return designProblem(candidates, { mission: missionWith(mission), ...request });
}

export const search = (problem, work) => design(problem, { seconds: 1, seed: 1, work });

export function toursOf(asteroids, request, work = 80) {
  const problem = problemOf(asteroids, request);
  return designedTours(problem, search(problem, work));
}

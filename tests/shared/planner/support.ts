import { plan } from "../../../shared/planner/plan.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { demoInstance } from "../../support/instances.ts";

export const OWN_MISSIONS = {
  "fixed times": { minWaitDays: 20, maxWaitDays: 20, minTransitDays: 250.1, maxTransitDays: 250.1 },
  "free time": { timePriceKmPerSPerDay: 0 },
  "dear time": { timePriceKmPerSPerDay: 100, minTransitDays: 0.1 },
  "long stays": {
    startMjd: 61000,
    minWaitDays: 90.5,
    maxWaitDays: 3000,
    minTransitDays: 400,
    maxTransitDays: 2000,
  },
};

export function demoProblem(size, seed = 42, mission = {}, objective = undefined) {
  const instance = demoInstance(size, seed);
  return new Problem({ ...instance, mission: { ...instance.mission, ...mission } }, objective);
}

/** The asteroids of a demo instance by their positions, which may repeat. */
export function repeatingProblem(positions, mission = {}) {
  const { instance } = demoProblem(Math.max(...positions) + 1, 42, mission);
  return new Problem({ ...instance, asteroids: positions.map((position) => instance.asteroids[position]) });
}

/** Work, not the clock, ends it, so that a busy machine changes nothing. */
export const planFor = (problem, work, settings = {}, hooks = {}) =>
  plan(problem, { seconds: 1, seed: 1, work, ...settings }, hooks);

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const [place, first] of items.entries()) {
    for (const rest of permutations(items.toSpliced(place, 1))) yield [first, ...rest];
  }
}

export const inListOrder = (problem) => problem.solve([...problem.instance.asteroids.keys()]);

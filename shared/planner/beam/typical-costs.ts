import type { Problem } from "../../problem/problem.ts";
import type { Steps } from "../../search/job.ts";
import type { RoughCosts } from "./rough-costs.ts";

/** Rough costs in all, and between two pauses. */
const SAMPLES = 4_000_000;
const SAMPLES_PER_STEP = 50_000;
const MAX_DAYS_SAMPLED = 40;
const NEIGHBOURS = 3;

/**
 * What a visit to each asteroid tends to cost, km/s: the mean of its cheapest few legs, over the days of a tour.
 * A beam that ranks by plain cost puts off the remote asteroids and pays for them all at the end.
 */
export function* typicalCosts(
  problem: Problem,
  rough: RoughCosts,
  durationDays: number,
): Steps<Float64Array> {
  const { size } = problem;
  const typical = new Float64Array(size);
  const costs = new Float64Array(size);
  const days = Math.min(MAX_DAYS_SAMPLED, Math.ceil(SAMPLES / (size * size)));
  const neighbours = Math.min(size - 1, NEIGHBOURS);
  let sampled = 0;
  for (let sample = 0; sample < days; sample++) {
    for (let body = 0; body < size; body++) {
      rough.from(body, ((sample + 0.5) / days) * durationDays, costs);
      costs[body] = Infinity;
      costs.sort();
      for (let near = 0; near < neighbours; near++) typical[body] += costs[near] / (neighbours * days);
      if ((sampled += size) % SAMPLES_PER_STEP < size) yield null;
    }
  }
  return typical;
}

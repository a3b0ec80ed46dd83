import { EARTH, KM_PER_AU } from "../../orbits/constants.ts";
import { norm } from "../../orbits/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH } from "../../problem/tour.ts";

/** Keeps a bound below its leg whatever the rounding. */
const SAFETY = 1 - 1e-9;

/**
 * No leg between the two bodies costs less, on any day and with any times. A burn Δv at the distance r changes the
 * angular momentum by at most r·Δv; the two burns must turn that of one orbit into that of the other; and neither
 * is made beyond the farther aphelion.
 */
export function legBound(problem: Problem, from: number, to: number): number {
  const { asteroids, mission } = problem.instance;
  const aphelionKm = (body: number): number => {
    const { aAu, e } = body === FROM_EARTH ? EARTH : asteroids[body];
    return aAu * (1 + e) * KM_PER_AU;
  };
  const [a, b] = [problem.orbit(from), problem.orbit(to)];
  const deltaVKmPerS =
    norm([a.hx - b.hx, a.hy - b.hy, a.hz - b.hz]) / Math.max(aphelionKm(from), aphelionKm(to));
  return (
    SAFETY * (deltaVKmPerS + mission.timePriceKmPerSPerDay * (mission.minWaitDays + mission.minTransitDays))
  );
}

/**
 * At `visited * size + last`, a lower bound on the rest of a tour: the shortest path through the other asteroids
 * with `legBound` for lengths (Held and Karp, 1962). `visited` has a bit for each asteroid.
 */
export function completionBounds(problem: Problem): Float64Array {
  const { size } = problem;
  const bodies = [...problem.instance.asteroids.keys()];
  const legs = bodies.map((from) => bodies.map((to) => legBound(problem, from, to)));
  const bounds = new Float64Array((1 << size) * size);
  for (let visited = (1 << size) - 2; visited > 0; visited--) {
    for (let last = 0; last < size; last++) {
      let bound = Infinity;
      for (let to = 0; to < size; to++) {
        if (visited & (1 << to)) continue;
        bound = Math.min(bound, legs[last][to] + bounds[(visited | (1 << to)) * size + to]);
      }
      bounds[visited * size + last] = bound;
    }
  }
  return bounds;
}

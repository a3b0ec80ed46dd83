// A leg's cost is where SLSQP stops, which jumps about with the day. So an earlier, cheaper arrival need not be the
// better one, and no sample of days bounds a leg: nothing is merged here, and the bounds hold for any times at all.
import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import type { Steps } from "../../search/job.ts";
import { LegBatch } from "../leg-batch.ts";
import type { PlanRecord } from "../record.ts";
import { completionBounds, legBound } from "./bounds.ts";

/** The search goes a level down once it has this many prefixes: enough to fill jobs, and little memory. */
const PREFIXES_PER_DESCENT = 2000;

interface Prefix {
  readonly before: Prefix | null;
  readonly last: number;
  /** A bit for each asteroid. */
  readonly visited: number;
  readonly day: number;
  readonly value: number;
}

/** Once it returns, no tour is better than the record's. */
export function* branchAndBound(problem: Problem, record: PlanRecord): Steps {
  const { size } = problem;
  const bodies = [...problem.instance.asteroids.keys()];
  const legBounds = [FROM_EARTH, ...bodies].map((from) => bodies.map((to) => legBound(problem, from, to)));
  const restBounds = completionBounds(problem);
  const twins = earlierTwins(problem);
  const batch = new LegBatch();
  const canWin = (value: number, visited: number, last: number): boolean =>
    value + restBounds[visited * size + last] < record.best.value;

  function* explore(prefixes: readonly Prefix[]): Steps {
    let longer: Prefix[] = [];
    for (let next = 0; next < prefixes.length;) {
      const branches: { before: Prefix; to: number }[] = [];
      batch.clear();
      while (next < prefixes.length && !batch.isFull) {
        const before = prefixes[next++];
        const { last, visited, day, value } = before;
        for (const to of bodies) {
          if (visited & (1 << to) || twins[to] & ~visited) continue;
          if (!canWin(value + legBounds[last - FROM_EARTH][to], visited | (1 << to), to)) continue;
          batch.add(last, to, day);
          branches.push({ before, to });
        }
      }
      yield* batch.solve();

      branches.forEach(({ before, to }, leg) => {
        const visited = before.visited | (1 << to);
        const value = before.value + batch.cost(leg);
        if (!canWin(value, visited, to)) return;
        const prefix = { before, last: to, visited, day: batch.arrivalDay(leg), value };
        if (visited === (1 << size) - 1) record.offer(problem.solve(tourOf(prefix)));
        else longer.push(prefix);
      });
      if (longer.length >= PREFIXES_PER_DESCENT || next === prefixes.length) {
        yield* explore(longer);
        longer = [];
      }
    }
  }

  yield* explore([{ before: null, last: FROM_EARTH, visited: 0, day: 0, value: 0 }]);
}

/** For each asteroid, a bit for each earlier one on the very same orbit. Twins need be tried in one order only. */
function earlierTwins(problem: Problem): number[] {
  const orbits = problem.instance.asteroids.map((asteroid) => JSON.stringify({ ...asteroid, name: "" }));
  return orbits.map((orbit, body) =>
    orbits.slice(0, body).reduce((bits, other, twin) => (other === orbit ? bits | (1 << twin) : bits), 0),
  );
}

function tourOf({ before, last }: Prefix): number[] {
  return before ? [...tourOf(before), last] : [];
}

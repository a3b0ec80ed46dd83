import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH, type Solution } from "../../problem/tour.ts";
import type { Steps } from "../../search/job.ts";
import { LegBatch } from "../leg-batch.ts";
import { applyMove, moveGroups, type Move } from "./moves.ts";
import type { PlanRecord } from "../record.ts";
import type { Schedule } from "../schedule.ts";

const MOVES_PER_GROUP = 1000;
/** A move is dropped once it is behind the tour by this many of its mean legs. */
const PATIENCE_LEGS = 0.6;

/** A tour after its first `legs` legs. */
interface Progress {
  legs: number;
  day: number;
  value: number;
  prizes: number;
}

/** Local search under the benchmark objective, from each tour in turn, until `allowance` legs are spent. */
export function* polish(
  problem: Problem,
  record: PlanRecord,
  starts: readonly Schedule[],
  prizes: Float64Array,
  allowance: number,
): Steps {
  const lastLeg = record.legs + allowance;
  const batch = new LegBatch();
  for (const start of starts) {
    let current = problem.solve(start.tour);
    record.offer(current);
    for (const moves of moveGroups(() => current.tour, MOVES_PER_GROUP)) {
      if (record.legs > lastLeg) return;
      const move = yield* bestMove(problem, current, moves, prizes, batch);
      if (move) record.offer((current = problem.solve(applyMove(current.tour, move))));
    }
  }
}

/** A move shifts the dates of all later legs, so all moves are flown on side by side, a leg in each batch. */
function* bestMove(
  problem: Problem,
  current: Solution,
  moves: readonly Move[],
  prizes: Float64Array,
  batch: LegBatch,
): Steps<Move | null> {
  const course = courseOf(problem, current, prizes);
  const patience = (PATIENCE_LEGS * current.value) / problem.size;
  const bodyAt = ({ first, bodies }: Move, place: number): number =>
    place < 0
      ? FROM_EARTH
      : place >= first && place < first + bodies.length
        ? bodies[place - first]
        : current.tour[place];

  let best: Move | null = null;
  let bestValue = current.value;
  let trials = moves.map((move) => ({ move, ...course[move.first] }));
  while (trials.length > 0) {
    batch.clear();
    for (const { move, legs, day } of trials) batch.add(bodyAt(move, legs - 1), bodyAt(move, legs), day);
    yield* batch.solve();
    trials = trials.filter((trial, leg) => {
      trial.prizes += prizes[bodyAt(trial.move, trial.legs++)];
      trial.day = batch.arrivalDay(leg);
      trial.value += batch.cost(leg);
      if (trial.legs === problem.size && trial.value < bestValue)
        [best, bestValue] = [trial.move, trial.value];
      const rival = course[trial.legs];
      return trial.legs < problem.size && trial.value - trial.prizes < rival.value - rival.prizes + patience;
    });
  }
  return best;
}

/** Summed as `Problem` sums, so that a move's value is its tour's value to the last bit. */
function courseOf(problem: Problem, { tour, legs }: Solution, prizes: Float64Array): Progress[] {
  const price = problem.instance.mission.timePriceKmPerSPerDay;
  const course = [{ legs: 0, day: 0, value: 0, prizes: 0 }];
  legs.forEach(({ waitDays, transitDays, deltaVKmPerS }, place) => {
    const before = course[place];
    course.push({
      legs: place + 1,
      day: before.day + waitDays + transitDays,
      value: before.value + (deltaVKmPerS + price * (waitDays + transitDays)),
      prizes: before.prizes + prizes[tour[place]],
    });
  });
  return course;
}

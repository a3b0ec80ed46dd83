// Rounding sends the optimiser of a leg into another basin in about 3 tours of 100, now and then by several
// percent. So no single value proves anything: each test here asks which reading explains the sample best.
import { quote } from "../../errors.ts";
import { AGREEMENT } from "../../problem/agreement.ts";
import { OBJECTIVES } from "../../problem/objective.ts";
import { Problem } from "../../problem/problem.ts";
import { invert } from "./row.ts";
import { errorOf, type Sample } from "./sample.ts";

/** Fewer independent tours than this may all differ by chance. */
export const MIN_INDEPENDENT_TOURS = 5;
/** What such a sample is allowed. About 1 published value in 1,000 differs from ours by more. */
const LOOSE_AGREEMENT = 0.05;
/** A value from another problem almost never agrees by chance, so a low share is proof enough. */
const MIN_AGREEING_SHARE = 1 / 4;
/** The two forms of the objective disagree on 15 to 45 published tours in 100. */
const MIN_OTHER_OBJECTIVE_SHARE = 1 / 12;

export interface Mismatch {
  readonly example: Sample;
  /** The cause and the remedy. */
  readonly explanation: string;
}

export function findMismatch(problem: Problem, samples: readonly Sample[]): Mismatch | null {
  const misses = samples.filter(({ error }) => error > AGREEMENT);
  if (misses.length === 0) return null;
  const blame = (explanation: string, fits: (sample: Sample) => boolean): Mismatch | null => {
    const explained = misses.filter(fits);
    const isCause = explained.length > misses.length / 2 && explained.length >= samples.length / 3;
    return isCause ? { example: explained[0], explanation } : null;
  };
  return (
    blame(
      "The file gives rankings as tours: entry k is the place of asteroid k. Invert each, to list the visiting order.",
      (sample) => errorOf(problem.evaluate(invert(sample.tour)), sample) <= AGREEMENT,
    ) ??
    blame("The file gives best-so-far values. Give each tour its own value.", isBestSoFar) ??
    // Only a table can be given the wrong objective by a slip.
    (samples[0].run.lines ? otherObjective(problem, samples) : null) ??
    otherProblem(problem, samples, misses)
  );
}

function isBestSoFar({ run: { values }, index, ours }: Sample): boolean {
  const neverRises = values.every((value, at) => at === 0 || value <= values[at - 1]);
  return neverRises && values[index] === values[index - 1] && ours > values[index];
}

/** Most tours have nearly one value under both forms, so only those that tell them apart get a vote. */
function otherObjective(problem: Problem, samples: readonly Sample[]): Mismatch | null {
  const favours = (error: number, rival: number): boolean => rival > AGREEMENT && error < AGREEMENT / 10;
  const enough = Math.max(Math.min(samples.length, 2), MIN_OTHER_OBJECTIVE_SHARE * samples.length);
  if (samples.filter(({ error }) => error > AGREEMENT).length < enough) return null;
  for (const objective of OBJECTIVES.filter((name) => name !== problem.objective)) {
    const other = new Problem(problem.instance, objective);
    const errors = samples.map((sample) => errorOf(other.evaluate(sample.tour), sample));
    const forOther = samples.filter(({ error }, at) => favours(errors[at], error));
    const forOwn = samples.filter(({ error }, at) => favours(error, errors[at]));
    if (forOther.length < enough || forOther.length <= 3 * forOwn.length) continue;
    return {
      example: forOther[0],
      explanation: `The values are those of the objective ${objective}, not ${problem.objective}. Import them as such.`,
    };
  }
  return null;
}

function otherProblem(
  problem: Problem,
  samples: readonly Sample[],
  misses: readonly Sample[],
): Mismatch | null {
  // Tours that open alike share their first legs, and with them any stray one.
  const openings = new Set(samples.map(({ tour }) => `${tour[0]} ${tour[1]}`));
  const wrong =
    openings.size < MIN_INDEPENDENT_TOURS ? misses.filter(({ error }) => error > LOOSE_AGREEMENT) : misses;
  if (1 - wrong.length / samples.length >= MIN_AGREEING_SHARE) return null;
  return {
    example: wrong[0],
    explanation:
      `Of ${samples.length} checked, ${wrong.length} differ: the values seem to be for another instance or mission ` +
      `than ${quote(problem.instance.name)}. Check the instance, and give values in km/s with all their digits.`,
  };
}

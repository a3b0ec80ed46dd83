// The one check of imported values, whatever the format of their file.
import { AGREEMENT, agrees } from "../../problem/agreement.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Leg } from "../../problem/tour.ts";
import { invalidFile } from "../text/refusal.ts";
import { configurationOf, describeRun, placeOf, tourOf, type ValuedRun } from "./imported-run.ts";
import { findMismatch, MIN_INDEPENDENT_TOURS } from "./mismatch.ts";
import { sampleRun, type Sample } from "./sample.ts";

/** For each configuration of an algorithm, shared among its runs. */
const SAMPLED_TOURS = 120;
/** However many runs there are, each gives this many. */
const MIN_TOURS_PER_RUN = 2;
/** For a second look at a run that stands out. */
const SUSPECT_TOURS = 24;
/** Rounding moves a value by a tenth or so at worst. Beyond this it is a mistake, and would skew every table. */
const MAX_DISAGREEMENT = 0.25;

export interface ValueCheck {
  readonly checked: number;
  /** Those within a relative 1e-4 of our value. A very small sample can pass with none. */
  readonly agreeing: number;
}

/** Evaluates a spread sample of every run, all of them on the problem's instance, and refuses a mismatch by name. */
export function checkRunValues(problem: Problem, runs: readonly ValuedRun[]): ValueCheck {
  const configurations = new Map<string, ValuedRun[]>();
  for (const run of runs) {
    if (run.objective !== null && run.objective !== problem.objective) {
      throw invalidFile(
        `${placeOf(run, 0)}The run of ${describeRun(run)} is under the objective ${run.objective}, ` +
          `not ${problem.objective}. Import each objective apart.`,
      );
    }
    const key = configurationOf(run);
    if (!configurations.get(key)?.push(run)) configurations.set(key, [run]);
  }
  const samples = [...configurations.values()].flatMap((group) => checkConfiguration(problem, group));
  return { checked: samples.length, agreeing: samples.filter(({ error }) => error <= AGREEMENT).length };
}

/** Tables rest on each run's best value, so that one is always evaluated. Gives its legs, or null if ours differs. */
export function confirmBest(problem: Problem, run: ValuedRun): readonly Leg[] | null {
  const best = run.values.reduce((lowest, value, at) => (value < run.values[lowest] ? at : lowest), 0);
  const [value, ours] = [run.values[best], problem.solve(tourOf(run, best))];
  if (Math.abs(value - ours.value) <= MAX_DISAGREEMENT * ours.value)
    return agrees(ours.value, value) ? ours.legs : null;
  throw invalidFile(
    `${placeOf(run, best)}The best value of ${describeRun(run)} is ${value}, but its tour costs ${ours.value}. ` +
      `Correct the ${run.lines ? "row" : "run"}.`,
  );
}

/** One program wrote these runs, so a slight fault shows in their pooled sample, and a gross one in a single run. */
function checkConfiguration(problem: Problem, runs: readonly ValuedRun[]): Sample[] {
  const count = Math.max(MIN_TOURS_PER_RUN, Math.ceil(SAMPLED_TOURS / runs.length));
  const byRun = runs.map((run, at) => sampleRun(problem, run, count, (at + 0.5) / runs.length));
  const pooled = byRun.flat();
  refuseMismatch(problem, pooled);
  runs.forEach((run, at) => {
    const standsOut = 2 * byRun[at].filter(({ error }) => error > AGREEMENT).length >= byRun[at].length;
    if (standsOut && run.values.length >= MIN_INDEPENDENT_TOURS) {
      refuseMismatch(problem, sampleRun(problem, run, SUSPECT_TOURS));
    }
  });
  return pooled;
}

function refuseMismatch(problem: Problem, samples: readonly Sample[]): void {
  const mismatch = findMismatch(problem, samples);
  if (!mismatch) return;
  const { run, index, ours } = mismatch.example;
  throw invalidFile(
    `${placeOf(run, index)}The run of ${describeRun(run)} has the value ${run.values[index]} ` +
      `for a tour that costs ${ours}. ${mismatch.explanation}`,
  );
}

import type { Problem } from "../../problem/problem.ts";
import { checkTour, type Tour } from "../../problem/tour.ts";
import { locate } from "../text/refusal.ts";
import { tourOf, type ValuedRun } from "./imported-run.ts";

/** An imported evaluation beside our own. */
export interface Sample {
  readonly run: ValuedRun;
  readonly index: number;
  readonly tour: Tour;
  readonly ours: number;
  /** Relative. */
  readonly error: number;
}

export function errorOf(ours: number, { run, index }: Pick<Sample, "run" | "index">): number {
  return Math.abs(run.values[index] / ours - 1);
}

/** Up to `count` evaluations at even steps. `phase`, in [0, 1), keeps runs from all being sampled at one place. */
export function sampleRun(problem: Problem, run: ValuedRun, count: number, phase = 0.5): Sample[] {
  const length = Math.min(count, run.values.length);
  return Array.from({ length }, (_, step) => {
    const index = Math.floor(((step + phase) * run.values.length) / length);
    const tour = tourOf(run, index);
    try {
      checkTour(tour, problem.size);
    } catch (error) {
      throw run.lines ? locate(error, run.lines[index]) : error;
    }
    const ours = problem.evaluate(tour);
    return { run, index, tour, ours, error: errorOf(ours, { run, index }) };
  });
}

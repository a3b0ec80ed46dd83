// What `plan` and `design` have in common: their flags, their progress bar and their line of JSON.
import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option, type Command } from "commander";
import { formatCount, MAX_SEED } from "../../../../shared/limits.ts";
import { BEAM } from "../../../../shared/planner/info.ts";
import type { PlanResult } from "../../../../shared/planner/plan.ts";
import { MAX_WORK } from "../../../../shared/search/settings.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";
import { wholeNumber } from "../options.ts";
import { progressBar } from "../progress.ts";
import { INTERRUPTED } from "../shutdown.ts";
import type { ExportPaths } from "./exports.ts";
import { planOnThreads, type SearchTask } from "./plan-on-threads.ts";
import type { PlanReport } from "./summary.ts";

/** A job has about this many slices, so further threads would stand idle. */
const MAX_THREADS = 64;

export interface SearchOptions extends ExportPaths {
  seconds?: number;
  seed: number;
  work?: number;
  threads?: number;
  json?: boolean;
}

export function secondsOption(fallback: string | number): Option {
  return new Option("--seconds <seconds>", `the time limit (default: ${fallback})`).argParser((text) => {
    if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
    throw new InvalidArgumentError("Give a number of seconds, such as 10 or 0.5.");
  });
}

export function addSearchOptions(command: Command): void {
  command
    .option("--seed <seed>", "the seed of the search", wholeNumber(0, MAX_SEED), 1)
    .option(
      "--work <steps>",
      "repeat the run that reported this work, and ignore the clock",
      wholeNumber(0, MAX_WORK),
    )
    .option("--threads <count>", "how many threads (default: one for each core)", wholeNumber(1, MAX_THREADS))
    .option("--json", "print the result as a line of JSON")
    .option("--itinerary-csv <file>", "write the dates and burns as CSV")
    .option("--itinerary-json <file>", "write the dates and burns as JSON")
    .option("--oem <file>", "write the trajectory as a CCSDS Orbit Ephemeris Message");
}

/** Searches under a progress bar, until the limit or Ctrl-C. */
export async function searchWithProgressBar<Result extends PlanResult>(
  label: string,
  task: SearchTask,
  threads = Math.min(MAX_THREADS, availableParallelism()),
): Promise<Result & { seconds: number }> {
  const { settings } = task;
  const startMs = performance.now();
  const seconds = (): number => Math.round(performance.now() - startMs) / 1000;
  const bar = progressBar(label, settings.work ?? settings.seconds);
  bar.update(0);
  const interruption = new AbortController();
  // Not `once`: npm passes Ctrl-C on to a child that the terminal has signalled already.
  const interrupt = (): void => interruption.abort();
  process.on("SIGINT", interrupt);
  try {
    const result = await planOnThreads(task, {
      threads,
      signal: interruption.signal,
      onProgress: ({ value, legs, work, note }) =>
        bar.update(
          settings.work === undefined ? Math.min(settings.seconds, seconds()) : work,
          `best ${value.toFixed(3)}, ${note ?? `${formatCount(legs)} legs`}`,
        ),
    });
    if (result.stopped) process.exitCode = INTERRUPTED;
    return { ...(result as Result), seconds: seconds() };
  } finally {
    process.off("SIGINT", interrupt);
    bar.stop();
  }
}

export function planReport(
  run: Pick<PlanReport, "instance" | "objective" | "seed">,
  { value, tour, legs }: Solution,
  { legs: legsSolved, seconds, work, stopped, proved, exhausted }: PlanResult & { seconds: number },
): PlanReport {
  const { instance, objective, seed } = run;
  return {
    ...{ instance, algorithm: BEAM.id, objective, seed, evaluations: legsSolved, value, tour, legs },
    ...{ legsSolved, seconds, work, stopped, proved, exhausted },
  };
}

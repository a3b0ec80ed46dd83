import { formatCount } from "../../../../shared/limits.ts";
import { withSettings } from "../../../../shared/program-parameters.ts";
import { runsProgress } from "../progress.ts";
import type { Job } from "./driver.ts";
import type { Outcome } from "./recorder.ts";

/** Later failures get a line each, because a faulty program tends to fail every run alike. */
const FAILURES_IN_FULL = 3;
const FIRST_ESTIMATE_MS = 1000;
/** A random move leaves a tour of n asteroids as it is about once in n times, so this share is no chance. */
const REPEATING_SHARE = 0.4;
const REPEATING_SIZE = 6;

interface ReportOptions {
  readonly name: string;
  readonly budget: number;
  readonly json?: boolean;
}

/** What the user sees of the runs: progress and failures on stderr, and with --json a line each on stdout. */
export class Report {
  readonly counts = { completed: 0, failed: 0, short: 0 };
  /** Why the first run that failed did so. */
  private firstError = "";

  private readonly jobs: readonly Job[];
  private readonly options: ReportOptions;
  private readonly progress = runsProgress();
  private readonly underWay = new Map<Job, number>();
  /** Lines wait for those before them, so that the output does not depend on timing. */
  private readonly lines = new Map<Job, string>();
  private readonly tours = { all: 0, repeated: 0 };
  private printed = 0;
  /** The pace is measured from the first evaluation, since starting up says nothing of it. */
  private first?: { atMs: number; done: number };

  constructor(jobs: readonly Job[], options: ReportOptions) {
    this.jobs = jobs;
    this.options = options;
  }

  /** As when a line that was meant for the user's eyes is taken for a tour. */
  repeatsItself(): boolean {
    return this.tours.all >= 20 && this.tours.repeated > REPEATING_SHARE * this.tours.all;
  }

  /** The first failure again, if every run failed and the later ones have pushed it out of sight. */
  buriedError(): string | null {
    const { completed, failed } = this.counts;
    return completed === 0 && failed > FAILURES_IN_FULL ? this.firstError : null;
  }

  advance(job: Job, values: readonly number[]): void {
    const evaluations = values.length;
    if (job.problem.size >= REPEATING_SIZE) {
      this.tours.all += evaluations;
      this.tours.repeated += values.filter((value, at) => value === values[at - 1]).length;
    }
    this.underWay.set(job, (this.underWay.get(job) ?? 0) + evaluations / this.options.budget);
    const { completed, failed } = this.counts;
    const total = this.jobs.length;
    const done = [...this.underWay.values()].reduce((sum, share) => sum + share, completed + failed);
    const first = (this.first ??= { atMs: performance.now(), done });
    const passedMs = performance.now() - first.atMs;
    if (passedMs < FIRST_ESTIMATE_MS) return;
    const secondsLeft = ((passedMs / 1000) * (total - done)) / (done - first.done);
    this.progress.update(done / total, completed + failed, total, secondsLeft);
  }

  end(job: Job, outcome: Outcome): void {
    const { name: algorithm, budget, json } = this.options;
    const { problem, seed } = job;
    const { parameters } = job.variant;
    const settings = Object.entries(parameters);
    const instance = problem.instance.name;
    this.underWay.delete(job);
    if ("error" in outcome) {
      const text = this.counts.failed++ < FAILURES_IN_FULL ? outcome.error : outcome.error.split("\n")[0];
      this.firstError ||= outcome.error;
      this.progress.stop();
      console.error(
        `${withSettings(instance, settings)}, seed ${seed}, failed at tour ${formatCount(outcome.evaluations + 1)}: ${text}`,
      );
    } else {
      this.counts.completed++;
      if (outcome.evaluations < budget) this.counts.short++;
    }
    if (!json) return;
    this.lines.set(
      job,
      JSON.stringify({
        instance,
        algorithm,
        objective: problem.objective,
        seed,
        ...(settings.length > 0 && { parameters }),
        ...outcome,
      }),
    );
    while (this.lines.has(this.jobs[this.printed])) this.print(this.jobs[this.printed++]);
  }

  /** Prints the lines that were still waiting. */
  close(): void {
    this.progress.stop();
    for (const job of this.jobs) if (this.lines.has(job)) this.print(job);
  }

  private print(job: Job): void {
    if (process.stdout.isTTY) this.progress.stop();
    console.log(this.lines.get(job));
    this.lines.delete(job);
  }
}

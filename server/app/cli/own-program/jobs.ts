import type { Client } from "../client/client.ts";
import { codeChanged, commandDigest } from "./command.ts";
import type { Driver, Job } from "./driver.ts";
import type { Started } from "./experiment.ts";
import { gitState } from "./git.ts";
import { Recorder, type Outcome } from "./recorder.ts";
import type { Report } from "./report.ts";
import type { CompletedRun } from "./replay.ts";

interface Work extends Pick<Started, "settings" | "digest"> {
  readonly client: Client;
  readonly driver: Driver;
  readonly command: readonly string[];
  readonly budget: number;
  readonly report: Report;
  /** Ends the work. An error that concerns more than one run aborts it too, as its reason. */
  readonly stop: AbortController;
}

/** Does the jobs, as many at a time as the driver has workers. Gives the completed runs, in the jobs' order. */
export async function runJobs(jobs: readonly Job[], work: Work): Promise<CompletedRun[]> {
  const { client, driver, settings, command, budget, report, stop } = work;
  const git = jobs.length > 0 ? await gitState(command) : {};
  const completed = new Map<Job, CompletedRun>();

  /** Resolves when the program has ended, to a function that waits for its run to be stored. */
  async function drive(job: Job): Promise<() => Promise<Outcome>> {
    const recorder = new Recorder(client, settings.get(job.variant)!, job, budget, git);
    const signal = AbortSignal.any([stop.signal, recorder.refused.signal]);
    try {
      const failure = await driver.run(job, signal, (output) => {
        recorder.add(output);
        if ("values" in output) report.advance(job, output.values);
      });
      return async () => {
        const outcome = await recorder.end(failure);
        if (!("error" in outcome)) completed.set(job, { id: recorder.runId, job });
        return outcome;
      };
    } catch (error) {
      if (recorder.refused.signal.aborted) return () => recorder.end(null);
      return () => recorder.abandon().then(() => Promise.reject(error as Error));
    }
  }

  const waiting = jobs.values();
  async function lane(): Promise<void> {
    let storing = Promise.resolve();
    for (const job of waiting) {
      if (commandDigest(command) !== work.digest) stop.abort(codeChanged());
      if (stop.signal.aborted) break;
      const store = await drive(job);
      // The next program starts while this run is being stored, but no more than one ahead.
      await storing;
      storing = store().then(
        (outcome) => report.end(job, outcome),
        (error: unknown) => stop.abort(error),
      );
    }
    await storing;
  }

  await Promise.all(Array.from({ length: driver.workers }, lane));
  return jobs.flatMap((job) => completed.get(job) ?? []);
}

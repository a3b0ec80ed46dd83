import { builtModule } from "../../../platform/paths.ts";
import { ThreadPool } from "../../../platform/threads/pool.ts";
import type { TaskModule } from "../../../platform/threads/task.ts";
import { codeChanged, commandDigest } from "./command.ts";
import { Guard } from "./guard.ts";
import { Recorder, type Job, type Outcome, type RunSettings } from "./recorder.ts";
import type { Report } from "./report.ts";
import type { Service } from "./service.ts";
import type { ProgramInput, ProgramReport } from "./tasks.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("app/cli/own-program/tasks") };

interface Work {
  readonly service: Service;
  readonly settings: RunSettings;
  readonly program: Pick<ProgramInput, "command" | "budget" | "informed" | "timeoutSeconds">;
  /** Of the code that the experiment is for. */
  readonly digest: string;
  readonly workers: number;
  readonly report: Report;
  /** Ends the work. An error that concerns more than one run aborts it too, as its reason. */
  readonly stop: AbortController;
}

/** Does the jobs, `workers` at a time. When it returns, none of their processes is left. */
export async function runJobs(jobs: readonly Job[], work: Work): Promise<void> {
  const { service, settings, program, workers, report, stop } = work;
  const threads = new ThreadPool(workers);
  const guard = new Guard();

  /** Resolves when the program has ended, to a function that waits for its run to be stored. */
  async function drive(job: Job): Promise<() => Promise<Outcome>> {
    const recorder = new Recorder(service, settings, job, program.budget);
    const signal = AbortSignal.any([stop.signal, recorder.refused.signal]);
    const kill = (): void => guard.kill(job);
    const onProgress = (news: ProgramReport): void => {
      if ("groups" in news) guard.watch(job, news.groups);
      else if (!signal.aborted) {
        recorder.add(news.tours, news.values);
        report.advance(job, news.values.length);
      }
      if (signal.aborted) kill();
    };
    signal.addEventListener("abort", kill);
    const { instance, objective } = job.problem;
    const input = { ...program, instance, objective, seed: job.seed };
    try {
      const failure = await threads.run(TASKS, "driveProgram", input, { signal, onProgress });
      return () => recorder.end(failure);
    } catch (error) {
      if (recorder.refused.signal.aborted) return () => recorder.end(null);
      return () => Promise.reject(error as Error);
    } finally {
      signal.removeEventListener("abort", kill);
      kill();
    }
  }

  const waiting = jobs.values();
  async function lane(): Promise<void> {
    let storing = Promise.resolve();
    for (const job of waiting) {
      if (commandDigest(program.command) !== work.digest) stop.abort(codeChanged());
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

  try {
    await Promise.all(Array.from({ length: workers }, lane));
  } finally {
    await Promise.all([threads.close(), guard.close()]);
  }
}

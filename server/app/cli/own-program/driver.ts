import type { Problem } from "../../../../shared/problem/problem.ts";
import { builtModule } from "../../../platform/paths.ts";
import { ThreadPool } from "../../../platform/threads/pool.ts";
import type { TaskModule } from "../../../platform/threads/task.ts";
import { Guard } from "./guard.ts";
import type { ProgramInput, ProgramOutput, ProgramReport } from "./tasks.ts";
import type { ProgramVariant } from "./variants.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("app/cli/own-program/tasks") };

type Terms = Pick<ProgramInput, "budget" | "informed" | "timeoutSeconds">;

export interface Job {
  readonly variant: ProgramVariant;
  readonly problem: Problem;
  readonly seed: number;
}

/** Starts the user's program in threads. Once it is closed, none of the program's processes is left. */
export class Driver {
  readonly workers: number;

  private readonly terms: Terms;
  private readonly threads: ThreadPool;
  private readonly guard = new Guard();

  constructor(terms: Terms, workers: number) {
    this.terms = terms;
    this.workers = workers;
    this.threads = new ThreadPool(workers);
  }

  /** Resolves when the program has ended: to why the run failed, or to null. */
  async run(
    { variant, problem: { instance, objective }, seed }: Job,
    signal: AbortSignal,
    onOutput: (output: ProgramOutput) => void,
    isReplay = false,
  ): Promise<string | null> {
    const { command, environment } = variant;
    const input = { ...this.terms, command, environment, instance, objective, seed, isReplay };
    const kill = (): void => this.guard.kill(input);
    const onProgress = (news: ProgramReport): void => {
      if ("groups" in news) this.guard.watch(input, news.groups);
      else if (!signal.aborted) onOutput(news);
      if (signal.aborted) kill();
    };
    signal.addEventListener("abort", kill);
    try {
      return await this.threads.run(TASKS, "driveProgram", input, { signal, onProgress });
    } finally {
      signal.removeEventListener("abort", kill);
      kill();
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.threads.close(), this.guard.close()]);
  }
}

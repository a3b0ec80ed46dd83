import type { Task, TaskModule } from "./task.ts";
import { Thread, type CallOptions } from "./thread.ts";

/** Runs tasks on a fixed number of threads, in the order that they came. */
export class ThreadPool {
  private readonly all: Thread[];
  private readonly idle: Thread[];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private readonly reuseThreads: boolean;

  /** Without `reuseThreads` a thread ends after each task, and so gives its memory back. */
  constructor(size: number, { reuseThreads = true } = {}) {
    this.all = Array.from({ length: size }, () => new Thread());
    this.idle = [...this.all];
    this.reuseThreads = reuseThreads;
  }

  async run<Tasks extends Record<keyof Tasks, Task>, Name extends keyof Tasks & string>(
    { url }: TaskModule<Tasks>,
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: CallOptions<Tasks[Name]> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    // The thread used last is the one that has started and is warm.
    const thread = this.idle.pop() ?? (await new Promise<Thread>((resolve) => this.waiting.push(resolve)));
    try {
      const result = await thread.call({ url: url.href, name, input }, options as CallOptions<Task>);
      return result as Awaited<ReturnType<Tasks[Name]>>;
    } finally {
      if (!this.reuseThreads) await thread.close();
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((thread) => thread.close()));
  }
}

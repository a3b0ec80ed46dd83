import type { Task, TaskModule } from "./task.ts";
import { Thread, type CallOptions } from "./thread.ts";

/** Runs tasks on a fixed number of threads, in the order that they came. */
export class ThreadPool {
  private readonly all: Set<Thread>;
  private readonly idle: Thread[];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private readonly size: number;
  private readonly reuseThreads: boolean;
  private readonly overflow: boolean;

  /**
   * Without `reuseThreads` a thread ends after each task, and so gives its memory back. With `overflow` a task that
   * finds no idle thread gets a new one, for a caller who pauses some tasks to run others.
   */
  constructor(size: number, { reuseThreads = true, overflow = false } = {}) {
    this.idle = Array.from({ length: size }, () => new Thread());
    this.all = new Set(this.idle);
    this.size = size;
    this.reuseThreads = reuseThreads;
    this.overflow = overflow;
  }

  async run<Tasks extends Record<keyof Tasks, Task>, Name extends keyof Tasks & string>(
    { url }: TaskModule<Tasks>,
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: CallOptions<Tasks[Name]> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.overflow && this.idle.length === 0) this.all.add((this.idle[0] = new Thread()));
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
      for (const spare of this.idle.splice(0, this.idle.length - this.size)) {
        this.all.delete(spare);
        void spare.close();
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.all].map((thread) => thread.close()));
  }
}

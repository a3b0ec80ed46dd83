import { Worker } from "node:worker_threads";
import { ArpError } from "../../shared/errors.ts";
import type { CallHooks, Handlers, Reply } from "./protocol.ts";

/** How long a call that was asked to stop may go on before its thread is ended. */
const STOP_GRACE_MS = 300;
const MEMORY_MB = Number(process.env.ARPLAB_THREAD_MEMORY_MB) || 2048;

export interface CallOptions<Handler extends Handlers[string]> {
  readonly signal?: AbortSignal;
  onProgress?(progress: Parameters<Handler>[1] extends CallHooks<infer Progress> ? Progress : never): void;
}

/** A worker thread that runs one call at a time. It starts when first needed, and again after it has died. */
export class Thread<H extends Handlers> {
  private readonly script: URL;
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | null = null;

  constructor(script: URL) {
    this.script = script;
  }

  call<Name extends keyof H>(
    name: Name,
    input: Parameters<H[Name]>[0],
    { signal, onProgress }: CallOptions<H[Name]> = {},
  ): Promise<Awaited<ReturnType<H[Name]>>> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    Atomics.store(this.stopFlag, 0, 0);
    return new Promise((resolve, reject) => {
      let grace: NodeJS.Timeout | undefined;
      const stop = (): void => {
        Atomics.store(this.stopFlag, 0, 1);
        grace = setTimeout(() => void this.close(), STOP_GRACE_MS);
      };
      const settle = (error: Error | null, value?: unknown): void => {
        clearTimeout(grace);
        signal?.removeEventListener("abort", stop);
        worker.off("message", hear).off("error", die).off("exit", exit);
        if (signal?.aborted || error) reject(signal?.reason ?? error);
        else resolve(value as never);
      };
      const hear = (reply: Reply): void => {
        if (reply.kind === "progress") onProgress?.(reply.value as never);
        else if (reply.kind !== "error") settle(null, reply.value);
        else
          settle(
            reply.code ? new ArpError(reply.code, reply.message, reply.field) : new Error(reply.message),
          );
      };
      const die = (error: NodeJS.ErrnoException): void => {
        const outOfMemory = `It needed more than the ${MEMORY_MB} MB of memory that a thread may use (ARPLAB_THREAD_MEMORY_MB).`;
        settle(
          error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new ArpError("LIMIT_EXCEEDED", outOfMemory) : error,
        );
      };
      const exit = (): void => settle(new Error("Its thread ended."));
      signal?.addEventListener("abort", stop);
      worker.on("message", hear).on("error", die).on("exit", exit).postMessage([name, input]);
    });
  }

  async close(): Promise<void> {
    const worker = this.worker;
    this.worker = null;
    await worker?.terminate();
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: MEMORY_MB };
    const worker = new Worker(this.script, { workerData: this.stopFlag, resourceLimits });
    const forget = (): void => {
      if (this.worker === worker) this.worker = null;
    };
    return worker.on("error", forget).on("exit", forget);
  }
}

/** Lends out a fixed number of threads, to callers in the order that they came. */
export class ThreadPool<H extends Handlers> {
  private readonly all: Thread<H>[];
  private readonly idle: Thread<H>[];
  private readonly waiting: ((thread: Thread<H>) => void)[] = [];

  constructor(script: URL, size: number) {
    this.all = Array.from({ length: size }, () => new Thread<H>(script));
    this.idle = [...this.all];
  }

  async use<T>(work: (thread: Thread<H>) => Promise<T>): Promise<T> {
    // The thread used last is the one that has started and is warm.
    const thread = this.idle.pop() ?? (await new Promise<Thread<H>>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(thread);
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((thread) => thread.close()));
  }
}

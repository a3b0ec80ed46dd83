import { Worker } from "node:worker_threads";
import { ArpError } from "../../../shared/errors.ts";
import { builtModule } from "../paths.ts";
import type { Pause } from "./pause.ts";
import type { Call, Reply, Task, TaskHooks } from "./task.ts";

/** How long a call that was asked to stop may go on before its thread is ended. */
const STOP_GRACE_MS = 300;
const MEMORY_MB = Number(process.env.ARPLAB_THREAD_MEMORY_MB) || 2048;

export interface Controls {
  readonly signal?: AbortSignal;
  readonly pause?: Pause;
}

export interface CallOptions<Called extends Task> extends Controls {
  onProgress?(progress: Parameters<Called>[1] extends TaskHooks<infer Progress> ? Progress : never): void;
}

/** A worker thread that runs one task at a time. It starts when first needed, and again after it has died. */
export class Thread {
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | null = null;

  call(call: Call, { signal, pause, onProgress }: CallOptions<Task>): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    Atomics.store(this.stopFlag, 0, 0);
    return new Promise((resolve, reject) => {
      let grace: NodeJS.Timeout | undefined;
      const stop = (): void => {
        Atomics.store(this.stopFlag, 0, 1);
        pause?.set(false);
        grace = setTimeout(() => void this.close(), STOP_GRACE_MS);
      };
      const settle = (error: Error | null, value?: unknown): void => {
        clearTimeout(grace);
        signal?.removeEventListener("abort", stop);
        worker.off("message", onReply).off("error", onError).off("exit", onExit);
        if (signal?.aborted || error) reject(signal?.reason ?? error);
        else resolve(value);
      };
      const onReply = (reply: Reply): void => {
        if (reply.kind === "progress") onProgress?.(reply.value);
        else if (reply.kind !== "error") settle(null, reply.value);
        else
          settle(
            reply.code
              ? new ArpError(reply.code, reply.message, reply.field)
              : Object.assign(new Error(reply.message), { stack: reply.stack }),
          );
      };
      const onError = (error: NodeJS.ErrnoException): void => {
        const outOfMemory = `The task needed more than the ${MEMORY_MB} MB of memory that a thread may use (ARPLAB_THREAD_MEMORY_MB).`;
        settle(
          error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new ArpError("LIMIT_EXCEEDED", outOfMemory) : error,
        );
      };
      const onExit = (): void => settle(new Error("The thread ended before its task did."));
      signal?.addEventListener("abort", stop);
      worker.on("message", onReply).on("error", onError).on("exit", onExit);
      worker.postMessage({ ...call, pauseFlag: pause?.flag });
    });
  }

  async close(): Promise<void> {
    const worker = this.worker;
    this.worker = null;
    await worker?.terminate();
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: MEMORY_MB };
    const worker = new Worker(builtModule("platform/threads/thread-main"), {
      workerData: this.stopFlag,
      resourceLimits,
    });
    const forget = (): void => {
      if (this.worker === worker) this.worker = null;
    };
    return worker.on("error", forget).on("exit", forget);
  }
}

// The entry of every pooled thread. It loads a module of tasks when first asked, and runs one task at a time.
import { parentPort, workerData } from "node:worker_threads";
import { ArpError, messageOf } from "../../../shared/errors.ts";
import { stackOf } from "../error-text.ts";
import { resetClocks, startPausableClocks, waitWhilePaused } from "./pause.ts";
import type { Call, Reply, Task, TaskHooks } from "./task.ts";

const stopFlag = workerData as Int32Array;
const reply = (message: Reply): void => parentPort?.postMessage(message);
const isStopped = (): boolean => Atomics.load(stopFlag, 0) !== 0;
startPausableClocks();

async function answer({ url, name, input, pauseFlag }: Call): Promise<void> {
  resetClocks();
  const hooks: TaskHooks<unknown> = {
    report: (value) => reply({ kind: "progress", value }),
    shouldStop() {
      if (pauseFlag) waitWhilePaused(pauseFlag, isStopped);
      return isStopped();
    },
  };
  try {
    const tasks = (await import(url)) as Record<string, Task>;
    reply({ kind: "result", value: await tasks[name](input, hooks) });
  } catch (error) {
    const { code, field } = error instanceof ArpError ? error : { code: undefined, field: undefined };
    reply({ kind: "error", message: messageOf(error), stack: stackOf(error), code, field });
  }
}

parentPort?.on("message", (call: Call) => void answer(call));

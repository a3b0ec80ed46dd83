import { parentPort, workerData } from "node:worker_threads";
import { ArpError, messageOf, type ErrorCode } from "../../shared/errors.ts";

export interface CallHooks<Progress> {
  report(progress: Progress): void;
  /** Readable in the midst of a computation, when the thread cannot receive a message. */
  shouldStop(): boolean;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each handler has types of its own
export type Handlers = Record<string, (input: any, hooks: CallHooks<any>) => unknown>;

export type Reply =
  | { kind: "progress" | "result"; value: unknown }
  | { kind: "error"; message: string; code?: ErrorCode; field?: string };

/** The main function of a thread: it answers the calls of a `Thread`, one at a time. */
export function answerCalls(handlers: Handlers): void {
  const stopFlag = workerData as Int32Array;
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  const hooks: CallHooks<unknown> = {
    report: (value) => reply({ kind: "progress", value }),
    shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
  };
  const answer = async (name: string, input: unknown): Promise<void> => {
    try {
      reply({ kind: "result", value: await handlers[name](input, hooks) });
    } catch (error) {
      const { code, field } = error instanceof ArpError ? error : { code: undefined, field: undefined };
      reply({ kind: "error", message: messageOf(error), code, field });
    }
  };
  parentPort?.on("message", ([name, input]: [string, unknown]) => void answer(name, input));
}

// A feature keeps what it runs off the API's thread in its tasks.ts, as exported functions.
import type { ErrorCode } from "../../../shared/errors.ts";

export interface TaskHooks<Progress> {
  report(progress: Progress): void;
  /** Readable in the midst of a computation, when the thread cannot receive a message. A pause takes place here. */
  shouldStop(): boolean;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each task has types of its own
export type Task = (input: any, hooks: TaskHooks<any>) => unknown;

/** Names a tasks.ts without loading it. `tasks` is never set: it only carries the module's type. */
export interface TaskModule<Tasks extends Record<keyof Tasks, Task>> {
  readonly url: URL;
  readonly tasks?: Tasks;
}

export interface Call {
  readonly url: string;
  readonly name: string;
  readonly input: unknown;
  readonly pauseFlag?: Int32Array;
}

export type Reply =
  | { kind: "progress" | "result"; value: unknown }
  | { kind: "error"; message: string; stack?: string; code?: ErrorCode; field?: string };

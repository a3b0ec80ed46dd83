import { log } from "./log.ts";

export interface Repeating {
  /** Runs the task now, or as soon as the current turn has ended. */
  soon(): void;
  stop(): Promise<void>;
}

/** Runs a task now and then at intervals, never two turns at once. A turn that fails is logged. */
export function repeat(name: string, intervalMs: number, task: () => Promise<void>): Repeating {
  let turn: Promise<void> | null = null;
  let again = false;
  let stopped = false;
  const soon = (): void => {
    again = turn !== null;
    if (turn || stopped) return;
    turn = task()
      .catch((error: unknown) => log.warn({ error }, `${name} failed`))
      .finally(() => {
        turn = null;
        if (again) soon();
      });
  };
  const timer = setInterval(soon, intervalMs);
  soon();
  return {
    soon,
    async stop(): Promise<void> {
      stopped = true;
      clearInterval(timer);
      await turn;
    },
  };
}

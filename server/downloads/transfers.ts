import type { Changes } from "../database/changes.ts";

export interface Step {
  readonly step: string;
  /** From 0 to 1. */
  readonly progress: number;
}

/** Does this server's downloads one after another, and tells subscribers how far the current one is. */
export class Transfers {
  current: Step | null = null;
  private readonly changes: Changes;
  private last: Promise<unknown> = Promise.resolve();

  constructor(changes: Changes) {
    this.changes = changes;
  }

  run<T>(work: (report: (step: Step) => void) => Promise<T>): Promise<T> {
    const show = (step: Step | null): void => {
      this.current = step;
      this.changes.publish("downloads");
    };
    const result = this.last.then(() => work(show)).finally(() => show(null));
    this.last = result.catch(() => {});
    return result;
  }
}

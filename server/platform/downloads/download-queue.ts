import type { ChangeFeed } from "../database/change-feed.ts";
import type { ProgressStep } from "../progress.ts";

/** Does this server's downloads one after another, and tells subscribers how far the current one is. */
export class DownloadQueue {
  current: ProgressStep | null = null;
  private readonly changes: ChangeFeed;
  private last: Promise<unknown> = Promise.resolve();

  constructor(changes: ChangeFeed) {
    this.changes = changes;
  }

  run<T>(work: (report: (step: ProgressStep) => void) => Promise<T>): Promise<T> {
    const show = (step: ProgressStep | null): void => {
      this.current = step;
      this.changes.publish("downloads");
    };
    const result = this.last.then(() => work(show)).finally(() => show(null));
    this.last = result.catch(() => {});
    return result;
  }
}

const MIN_DELAY_MS = 700;
/** A slow response is followed by a longer delay, so that watching takes at most a quarter of the server's time. */
const DELAY_PER_BUSY_MS = 3;
const MAX_DELAY_MS = 5000;

/** Runs a task on request: one at a time, and always once after the last request. */
export class Throttle {
  private readonly task: () => Promise<void>;
  private wanted: "soon" | "now" | null = null;
  private busy = false;
  private notBeforeMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** The task must not reject. */
  constructor(task: () => Promise<void>) {
    this.task = task;
  }

  /** `soon` waits for the delay after the last task; `now` only for the task under way. */
  request(when: "soon" | "now"): void {
    if (this.wanted !== "now") this.wanted = when;
    this.schedule();
  }

  cancel(): void {
    this.wanted = null;
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (this.busy || !this.wanted) return;
    clearTimeout(this.timer);
    const waitMs = this.wanted === "now" ? 0 : this.notBeforeMs - performance.now();
    this.timer = setTimeout(() => void this.run(), Math.max(0, waitMs));
  }

  private async run(): Promise<void> {
    this.wanted = null;
    this.busy = true;
    const startMs = performance.now();
    await this.task();
    const endMs = performance.now();
    this.notBeforeMs =
      endMs + Math.min(MAX_DELAY_MS, Math.max(MIN_DELAY_MS, DELAY_PER_BUSY_MS * (endMs - startMs)));
    this.busy = false;
    this.schedule();
  }
}

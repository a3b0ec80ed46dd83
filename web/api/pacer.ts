const MIN_REST_MS = 700;
/** A slow answer earns a longer rest, so that watching takes at most a quarter of the server's time. */
const REST_PER_BUSY_MS = 3;
const MAX_REST_MS = 5000;

/** Runs a task on request: one at a time, and always once after the last request. */
export class Pacer {
  private readonly task: () => Promise<void>;
  private wanted: "soon" | "now" | null = null;
  private busy = false;
  private restsUntilMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** The task must not reject. */
  constructor(task: () => Promise<void>) {
    this.task = task;
  }

  /** `soon` waits for the rest after the last task; `now` only for the task under way. */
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
    const waitMs = this.wanted === "now" ? 0 : this.restsUntilMs - performance.now();
    this.timer = setTimeout(() => void this.run(), Math.max(0, waitMs));
  }

  private async run(): Promise<void> {
    this.wanted = null;
    this.busy = true;
    const startMs = performance.now();
    await this.task();
    const endMs = performance.now();
    this.restsUntilMs =
      endMs + Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, REST_PER_BUSY_MS * (endMs - startMs)));
    this.busy = false;
    this.schedule();
  }
}

import { log } from "./log.ts";

/** What has been started, to be stopped in the reverse order. A step that fails does not hold up the rest. */
export class Cleanup {
  private readonly steps: (() => unknown)[] = [];

  add(step: () => unknown): void {
    this.steps.push(step);
  }

  async run(): Promise<void> {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      try {
        await step();
      } catch (error) {
        log.warn({ error }, "a step of the shutdown failed");
      }
    }
  }
}

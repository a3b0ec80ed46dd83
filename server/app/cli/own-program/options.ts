import type { ExperimentOptions } from "../experiments/options.ts";

export interface RunOptions extends ExperimentOptions {
  readonly timeout: number;
  readonly baseline: boolean;
  readonly deterministic?: boolean;
  readonly addTo?: string;
  readonly json?: boolean;
}

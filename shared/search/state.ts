import type { Improvement } from "../problem/improvement.ts";
import type { Solution } from "../problem/tour.ts";

/** A search as it stands. An improvement's `evaluation` counts legs. */
export interface PlanState {
  readonly best: Solution | null;
  /** The legs solved so far. Under free timing, each leg of each order that is timed counts as one. */
  readonly legs: number;
  /** The steps done so far. In the settings of another run, it brings that run to this very state. */
  readonly work: number;
  readonly improvements: readonly Improvement[];
}

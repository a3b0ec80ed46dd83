import type { Solution } from "../problem/tour.ts";

export interface Improvement {
  /** The legs solved by then. */
  readonly evaluation: number;
  readonly value: number;
}

export interface PlanState {
  readonly best: Solution | null;
  /** The legs solved so far. Under free timing, each leg of each order that is timed counts as one. */
  readonly legs: number;
  /** The steps done so far. In the settings of another run, it brings that run to this very state. */
  readonly work: number;
  readonly improvements: readonly Improvement[];
}

/** The best tour so far, and what it took. */
export class PlanRecord {
  legs: number;
  work = 0;
  best: Solution;
  private improvements: readonly Improvement[];

  constructor(first: Solution, legs: number) {
    this.legs = legs;
    this.best = first;
    this.improvements = [{ evaluation: legs, value: first.value }];
  }

  /** Later steps never change a state that was handed out. */
  get state(): PlanState {
    const { best, legs, work, improvements } = this;
    return { best, legs, work, improvements };
  }

  offer(solution: Solution): void {
    this.legs += solution.tour.length;
    if (!(solution.value < this.best.value)) return;
    this.best = solution;
    this.improvements = [...this.improvements, { evaluation: this.legs, value: solution.value }];
  }
}

import type { Improvement } from "../problem/improvement.ts";
import type { Solution } from "../problem/tour.ts";
import type { PlanState } from "../search/state.ts";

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

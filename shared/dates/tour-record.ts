import type { Solution } from "../problem/tour.ts";
import type { Improvement } from "../problem/improvement.ts";
import type { PlanState } from "../search/state.ts";

/** A smaller gain on the same tour is no news, km/s. */
const LEAST_GAIN = 1e-6;

export interface TourState extends PlanState {
  /** Distinct, with the best first. */
  readonly tours: readonly Solution[];
  /** Until a pass has ended, the only tour is the one that the search began with. */
  readonly hasEndedPass: boolean;
}

/** The best few tours so far, and what they took. Later steps never change a state that was handed out. */
export class TourRecord {
  legs = 0;
  work = 0;
  hasEndedPass = false;
  readonly count: number;
  private tours: readonly Solution[] = [];
  private improvements: readonly Improvement[] = [];
  private readonly ignoresOrder: boolean;

  /** With `ignoresOrder`, tours are distinct only if their asteroids are. */
  constructor(count: number, ignoresOrder: boolean) {
    this.count = count;
    this.ignoresOrder = ignoresOrder;
  }

  get best(): Solution | null {
    return this.tours[0] ?? null;
  }

  /** What a tour must beat to be kept. */
  get lastValue(): number {
    return this.tours.at(this.count - 1)?.value ?? Infinity;
  }

  get state(): TourState {
    const { best, tours, legs, work, improvements, hasEndedPass } = this;
    return { best, tours, legs, work, improvements, hasEndedPass };
  }

  offer(solution: Solution | null): void {
    if (!solution) return;
    this.legs += solution.tour.length;
    const { value } = solution;
    const key = this.keyOf(solution);
    const rival = this.tours.find((tour) => this.keyOf(tour) === key);
    if (!(value < (rival?.value ?? this.lastValue) - LEAST_GAIN)) return;
    if (value < (this.best?.value ?? Infinity))
      this.improvements = [...this.improvements, { evaluation: this.legs, value }];
    this.tours = [...this.tours.filter((tour) => tour !== rival), solution]
      .sort((a, b) => a.value - b.value)
      .slice(0, this.count);
  }

  private keyOf({ tour }: Solution): string {
    return String(this.ignoresOrder ? tour.toSorted((a, b) => a - b) : tour);
  }
}

import type { Solution } from "../problem/tour.ts";
import type { Improvement } from "../problem/improvement.ts";
import type { PlanState } from "../search/state.ts";

/** A smaller gain on the same tour is no news, km/s. */
const LEAST_GAIN = 1e-6;
/** Launches to a single target that are nearer than this are one opportunity. A valley is a few months wide. */
const OPPORTUNITY_DAYS = 120;

/** What makes two tours distinct. */
type Distinction = "asteroids" | "order" | "launch";

export interface TourState extends PlanState {
  /** Distinct, with the best first. */
  readonly tours: readonly Solution[];
  /** Until a pass has ended, the only tour is the one that the search began with. */
  readonly hasEndedPass: boolean;
  /** With one visit: how many bodies have been tried on every launch date. */
  readonly surveyed: number;
}

/** The best few tours so far, and what they took. Later steps never change a state that was handed out. */
export class TourRecord {
  legs = 0;
  work = 0;
  hasEndedPass = false;
  surveyed = 0;
  readonly count: number;
  private tours: readonly Solution[] = [];
  private improvements: readonly Improvement[] = [];
  private readonly distinction: Distinction;

  constructor(count: number, distinction: Distinction) {
    this.count = count;
    this.distinction = distinction;
  }

  get best(): Solution | null {
    return this.tours[0] ?? null;
  }

  /** What a tour must beat to be kept. */
  get lastValue(): number {
    return this.tours.at(this.count - 1)?.value ?? Infinity;
  }

  get state(): TourState {
    const { best, tours, legs, work, improvements, hasEndedPass, surveyed } = this;
    return { best, tours, legs, work, improvements, hasEndedPass, surveyed };
  }

  offer(solution: Solution | null): void {
    if (!solution) return;
    this.legs += solution.tour.length;
    const { value } = solution;
    const rivals = this.tours.filter((tour) => this.areRivals(tour, solution));
    if (!(value < (rivals[0]?.value ?? this.lastValue) - LEAST_GAIN)) return;
    if (value < (this.best?.value ?? Infinity))
      this.improvements = [...this.improvements, { evaluation: this.legs, value }];
    this.tours = [...this.tours.filter((tour) => !rivals.includes(tour)), solution]
      .sort((a, b) => a.value - b.value)
      .slice(0, this.count);
  }

  /** Forgets a tour that no search has improved, unless there is none better. */
  withdraw(solution: Solution | null): void {
    if (solution !== this.best) this.tours = this.tours.filter((tour) => tour !== solution);
  }

  private areRivals(one: Solution, other: Solution): boolean {
    if (this.distinction === "launch")
      return Math.abs(one.legs[0].waitDays - other.legs[0].waitDays) < OPPORTUNITY_DAYS;
    return this.keyOf(one) === this.keyOf(other);
  }

  private keyOf({ tour }: Solution): string {
    return String(this.distinction === "asteroids" ? tour.toSorted((a, b) => a - b) : tour);
  }
}

import type { Improvement } from "../problem/improvement.ts";
import type { Tour } from "../problem/tour.ts";

/** Every evaluation of a run, packed, with the improvements kept apart. */
export class Trace {
  readonly size: number;
  readonly improvements: Improvement[] = [];
  evaluations = 0;

  private readonly allValues: Float64Array;
  private readonly allTours: Uint16Array;

  constructor(size: number, budget: number) {
    this.size = size;
    this.allValues = new Float64Array(budget);
    this.allTours = new Uint16Array(budget * size);
  }

  get values(): Float64Array {
    return this.allValues.subarray(0, this.evaluations);
  }

  /** The tours end to end. */
  get tours(): Uint16Array {
    return this.allTours.subarray(0, this.evaluations * this.size);
  }

  /** The tour of a 1-based evaluation. */
  tourAt(evaluation: number): Tour {
    return Array.from(this.allTours.subarray((evaluation - 1) * this.size, evaluation * this.size));
  }

  /** True if the value is an improvement. */
  record(tour: Tour, value: number): boolean {
    this.allValues[this.evaluations] = value;
    this.allTours.set(tour, this.evaluations * this.size);
    this.evaluations++;
    const improved = value < (this.improvements.at(-1)?.value ?? Infinity);
    if (improved) this.improvements.push({ evaluation: this.evaluations, value });
    return improved;
  }
}

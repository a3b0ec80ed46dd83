import type { Tour } from "../problem/tour.ts";

/** An order with times, as the searches pass it round. Its times may be rounded, and its value an estimate. */
export interface Schedule {
  readonly value: number;
  readonly tour: Tour;
  readonly waitsDays: readonly number[];
  readonly transitsDays: readonly number[];
}

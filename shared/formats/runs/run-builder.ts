import { ArpError } from "../../errors.ts";
import { formatCount, MAX_BUDGET } from "../../limits.ts";
import { invalidFile } from "../text/refusal.ts";
import { describeRun, type ImportedRun, type RunIdentity } from "./imported-run.ts";
import type { Evaluation } from "./row.ts";
import type { RunDetails } from "./run-details.ts";

/** Gathers the rows of one run, which may come in any order and between those of other runs. */
export class RunBuilder {
  readonly identity: RunIdentity;
  private readonly details: RunDetails;
  private readonly numbers: number[] = [];
  private readonly values: number[] = [];
  private readonly lines: number[] = [];
  private tours = new Uint16Array(0);
  private size = 0;

  constructor(identity: RunIdentity, details: RunDetails) {
    this.identity = identity;
    this.details = details;
  }

  add({ line, number, value, tour }: Evaluation): void {
    this.size ||= tour.length;
    if (tour.length !== this.size) {
      throw invalidFile(
        `Line ${line}: The tour has ${tour.length} entries, but that on line ${this.lines[0]}, of the same run, ` +
          `has ${this.size}. Give whole tours, and each instance its own name.`,
      );
    }
    const offset = this.lines.length * this.size;
    if (offset === this.tours.length) {
      const grown = new Uint16Array(2 * offset || this.size);
      grown.set(this.tours);
      this.tours = grown;
    }
    this.tours.set(tour, offset);
    this.numbers.push(number ?? this.lines.length + 1);
    this.values.push(value);
    this.lines.push(line);
  }

  build(): ImportedRun {
    const { kept, repeated } = this.sortRows();
    if (kept.length > MAX_BUDGET) {
      throw new ArpError(
        "LIMIT_EXCEEDED",
        `The run of ${describeRun(this.identity)} has more than ${formatCount(MAX_BUDGET)} evaluations. Shorten it.`,
      );
    }
    const tours = new Uint16Array(kept.length * this.size);
    kept.forEach((row, index) => tours.set(this.tour(row), index * this.size));
    return {
      ...this.identity,
      ...this.details,
      size: this.size,
      values: Float64Array.from(kept, (row) => this.values[row]),
      tours,
      lines: Int32Array.from(kept, (row) => this.lines[row]),
      repeatedLines: Int32Array.from(repeated, (row) => this.lines[row]).sort(),
    };
  }

  /** The published repeats have the tours of the first run but other values, so only tours are compared. */
  private sortRows(): { kept: number[]; repeated: number[] } {
    const { numbers, lines } = this;
    const order = numbers.map((_, row) => row).sort((a, b) => numbers[a] - numbers[b]);
    const first = Math.min(numbers[order[0]], 1);
    const kept: number[] = [];
    const repeated: number[] = [];
    for (const row of order) {
      const expected = first + kept.length;
      if (numbers[row] === expected) {
        kept.push(row);
        continue;
      }
      const start = `Line ${lines[row]}: The run of ${describeRun(this.identity)}`;
      if (numbers[row] > expected) {
        throw invalidFile(
          `${start} has evaluation ${numbers[row]} but not ${expected}. Give every evaluation, not only improvements: ` +
            "a run is stored with each tour that it tried, so log it again if need be.",
        );
      }
      const original = kept[kept.length - 1];
      const tour = this.tour(original);
      if (this.tour(row).some((position, at) => position !== tour[at])) {
        throw invalidFile(
          `${start} has another tour for evaluation ${numbers[row]} on line ${lines[original]}. ` +
            "Give each run its own seed or label.",
        );
      }
      repeated.push(row);
    }
    return { kept, repeated };
  }

  private tour(row: number): Uint16Array {
    return this.tours.subarray(row * this.size, (row + 1) * this.size);
  }
}

import type { Steps } from "../search/job.ts";

/** About 6 ms: long beside the waking of a thread, short beside the wait for a stop. */
const LEGS_PER_JOB = 1024;

/** The columns of a row of a job of legs: three inputs, then three results. */
export const LEG = { from: 0, to: 1, day: 2, waitDays: 3, transitDays: 4, cost: 5 } as const;
const ROW_LENGTH = Object.keys(LEG).length;

export type LegKind = "legs" | "elastic legs";

/** Collects legs, has them solved in jobs, and holds the results until it is next cleared. */
export class LegBatch {
  readonly kind: LegKind;
  size = 0;
  private rows = new Float64Array(LEGS_PER_JOB * ROW_LENGTH);

  constructor(kind: LegKind = "legs") {
    this.kind = kind;
  }

  get isFull(): boolean {
    return this.size >= LEGS_PER_JOB;
  }

  clear(): void {
    this.size = 0;
  }

  add(from: number, to: number, day: number): void {
    const start = this.size++ * ROW_LENGTH;
    if (start === this.rows.length) {
      const grown = new Float64Array(2 * start);
      grown.set(this.rows);
      this.rows = grown;
    }
    this.rows[start + LEG.from] = from;
    this.rows[start + LEG.to] = to;
    this.rows[start + LEG.day] = day;
  }

  *solve(): Steps {
    // Jobs of equal size, so that a batch just over the limit leaves no job too small to share.
    const jobs = Math.max(1, Math.round(this.size / LEGS_PER_JOB));
    const boundary = (job: number): number => Math.floor((job * this.size) / jobs) * ROW_LENGTH;
    for (let job = 0; job < jobs; job++) {
      const rows = this.rows.subarray(boundary(job), boundary(job + 1));
      yield { kind: this.kind, rows, rowLength: ROW_LENGTH };
    }
  }

  waitDays(leg: number): number {
    return this.rows[leg * ROW_LENGTH + LEG.waitDays];
  }

  transitDays(leg: number): number {
    return this.rows[leg * ROW_LENGTH + LEG.transitDays];
  }

  /** Added in the order of `Problem`, so that the next leg is the same to the last bit. */
  arrivalDay(leg: number): number {
    return this.rows[leg * ROW_LENGTH + LEG.day] + this.waitDays(leg) + this.transitDays(leg);
  }

  cost(leg: number): number {
    return this.rows[leg * ROW_LENGTH + LEG.cost];
  }
}

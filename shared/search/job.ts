export const JOB_KINDS = ["legs", "elastic legs", "timings", "tiles", "neighbours", "dates"] as const;

/**
 * A batch of independent problems, one in each row, solved in place. A row's result depends on its own numbers
 * alone, so any number of threads may share a job without changing the outcome.
 */
export interface Job {
  readonly kind: (typeof JOB_KINDS)[number];
  readonly rows: Float64Array;
  readonly rowLength: number;
}

/**
 * A search that pauses every few milliseconds, to hand out a job or just to let its caller look at the clock.
 * Each pause is one unit of work. A search never sees the clock, which is why its work is enough to repeat it.
 */
export type Steps<Result = void> = Generator<Job | null, Result, void>;

/** Solves a job, on however many threads. It asks `shouldContinue` often, and gives false if that ended the job early. */
export type JobRunner = (job: Job, shouldContinue: () => boolean) => boolean;

/** Each thread has one. */
export interface RowSolver {
  solveRows(job: Job, start: number, end: number): void;
}

/** No job holds more numbers than this. */
export const MAX_JOB_LENGTH = 16_384;
/** The numbers in a slice, which is what a thread takes on at a time: well under a millisecond, as a rule. */
const SLICE_LENGTH = 128;

function sliceLength({ rowLength }: Job): number {
  return Math.ceil(SLICE_LENGTH / rowLength) * rowLength;
}

export function countSlices(job: Job): number {
  return Math.ceil(job.rows.length / sliceLength(job));
}

export function solveSlice(solver: RowSolver, job: Job, slice: number): void {
  solver.solveRows(job, slice * sliceLength(job), Math.min(job.rows.length, (slice + 1) * sliceLength(job)));
}

/** A row is one leg, or a whole tour of `size` legs, or a table with a leg for nearly each of its numbers. */
export function countLegs({ kind, rows, rowLength }: Job, size: number): number {
  if (kind === "tiles" || kind === "neighbours") return rows.length;
  return (rows.length / rowLength) * (kind === "timings" || kind === "dates" ? size : 1);
}

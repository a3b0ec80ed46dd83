import {
  countSlices,
  JOB_KINDS,
  MAX_JOB_LENGTH,
  solveSlice,
  type Job,
  type RowSolver,
} from "../../../../shared/search/job.ts";

/** The places of the control words. */
const [UNCLAIMED, UNFINISHED, KIND, LENGTH, ROW_LENGTH, STOP] = [0, 1, 2, 3, 4, 5];
const CONTROL_WORDS = 8;
const CONTROL_BYTES = CONTROL_WORDS * Int32Array.BYTES_PER_ELEMENT;
/** How long the planning thread sleeps on a slow slice before it looks at the clock. */
const NAP_MS = 10;

/**
 * Shared memory on which the planning thread posts a job at a time, and from which all threads take its slices.
 * Jobs last milliseconds, so messages would cost too large a part of them.
 */
export class SharedJob {
  readonly memory: SharedArrayBuffer;
  private readonly control: Int32Array;
  private readonly rows: Float64Array;

  constructor(
    memory = new SharedArrayBuffer(CONTROL_BYTES + MAX_JOB_LENGTH * Float64Array.BYTES_PER_ELEMENT),
  ) {
    this.memory = memory;
    this.control = new Int32Array(memory, 0, CONTROL_WORDS);
    this.rows = new Float64Array(memory, CONTROL_BYTES);
  }

  get stopRequested(): boolean {
    return Atomics.load(this.control, STOP) === 1;
  }

  requestStop(): void {
    Atomics.store(this.control, STOP, 1);
  }

  /** A `JobRunner`. Once it has given false, the board may not be used again. */
  share(job: Job, solver: RowSolver, shouldContinue: () => boolean): boolean {
    const { control } = this;
    this.rows.set(job.rows);
    control[KIND] = JOB_KINDS.indexOf(job.kind);
    control[LENGTH] = job.rows.length;
    control[ROW_LENGTH] = job.rowLength;
    Atomics.store(control, UNFINISHED, countSlices(job));
    Atomics.store(control, UNCLAIMED, countSlices(job));
    Atomics.notify(control, UNCLAIMED, Math.max(0, countSlices(job) - 1));

    while (this.solveNextSlice(solver)) if (!shouldContinue()) return false;
    for (let left: number; (left = Atomics.load(control, UNFINISHED)) > 0;) {
      if (Atomics.wait(control, UNFINISHED, left, NAP_MS) === "timed-out" && !shouldContinue()) return false;
    }
    job.rows.set(this.rows.subarray(0, job.rows.length));
    return true;
  }

  /** Solves slices until the thread is ended. */
  serve(solver: RowSolver): never {
    for (;;) if (!this.solveNextSlice(solver)) Atomics.wait(this.control, UNCLAIMED, 0);
  }

  private solveNextSlice(solver: RowSolver): boolean {
    const { control } = this;
    let left: number;
    do {
      left = Atomics.load(control, UNCLAIMED);
      if (left === 0) return false;
    } while (Atomics.compareExchange(control, UNCLAIMED, left, left - 1) !== left);

    // The job is read after the claim: only an unfinished slice keeps the next job off the board.
    const rows = this.rows.subarray(0, control[LENGTH]);
    solveSlice(solver, { kind: JOB_KINDS[control[KIND]], rows, rowLength: control[ROW_LENGTH] }, left - 1);
    if (Atomics.sub(control, UNFINISHED, 1) === 1) Atomics.notify(control, UNFINISHED);
    return true;
  }
}

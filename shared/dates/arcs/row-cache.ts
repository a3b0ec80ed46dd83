import { MAX_JOB_LENGTH, type Job, type Steps } from "../../search/job.ts";

/** About 200 MB. */
const MAX_NUMBERS = 50_000_000;
/** What an entry takes beside its numbers, counted in numbers. */
const ENTRY_OVERHEAD = 60;
const REQUESTED = new Float32Array(0);

/** Has rows of one kind solved on demand, in jobs, and keeps their results by a key and a block of the grid. */
export class RowCache {
  private readonly kind: Job["kind"];
  private readonly inputs: number;
  private readonly rowLength: number;
  private readonly rowsPerJob: number;
  private readonly rows = new Float64Array(MAX_JOB_LENGTH);
  private readonly results = new Map<number, Map<number, Float32Array>>();
  private requests: { key: number; block: number; input: number[] }[] = [];
  private numbers = 0;

  constructor(kind: Job["kind"], inputs: number, outputs: number) {
    this.kind = kind;
    this.inputs = inputs;
    this.rowLength = inputs + outputs;
    this.rowsPerJob = Math.floor(MAX_JOB_LENGTH / this.rowLength);
  }

  /** Whether it is time for a `fill`. */
  get isBusy(): boolean {
    return this.requests.length >= 4 * this.rowsPerJob;
  }

  /** Call it only when no result that was requested is still to be read. */
  makeRoom(): void {
    if (this.numbers < MAX_NUMBERS) return;
    this.results.clear();
    this.numbers = 0;
  }

  /** The results of a key, by block. Those that were requested are there after the next `fill`. */
  blocks(key: number): Map<number, Float32Array> {
    let blocks = this.results.get(key);
    if (!blocks) this.results.set(key, (blocks = new Map<number, Float32Array>()));
    return blocks;
  }

  request(key: number, firstBlock: number, lastBlock: number, inputFor: (block: number) => number[]): void {
    const blocks = this.blocks(key);
    for (let block = firstBlock; block <= lastBlock; block++) {
      if (blocks.has(block)) continue;
      blocks.set(block, REQUESTED);
      this.requests.push({ key, block, input: inputFor(block) });
    }
  }

  *fill(): Steps {
    const { kind, rows, rowLength, requests } = this;
    this.requests = [];
    const perJob = Math.ceil(requests.length / Math.ceil(requests.length / this.rowsPerJob));
    for (let first = 0; first < requests.length; first += perJob) {
      const batch = requests.slice(first, first + perJob);
      batch.forEach(({ input }, row) => rows.set(input, row * rowLength));
      yield { kind, rows: rows.subarray(0, batch.length * rowLength), rowLength };
      const solved = new Float32Array(rows.subarray(0, batch.length * rowLength));
      batch.forEach(({ key, block }, row) =>
        this.blocks(key).set(block, solved.subarray(row * rowLength + this.inputs, (row + 1) * rowLength)),
      );
      this.numbers += batch.length * (rowLength + ENTRY_OVERHEAD);
    }
  }
}

// No list of files says whether a program is still the same: it may import modules, and read settings or its
// environment. So it is started again with the seeds of a few stored runs, and must print the same tours.
import { createHash } from "node:crypto";
import type { Client } from "../client/client.ts";
import type { Driver, Job } from "./driver.ts";

const STORED = "query ($id: ID!) { run(id: $id) { toursDigest } }";

export interface CompletedRun {
  readonly id: string;
  readonly job: Job;
}

export class Replayer {
  private readonly client: Client;
  private readonly driver: Driver;
  private readonly signal: AbortSignal;
  /** Several earlier experiments may hold the same run. */
  private readonly known = new Map<string, Promise<string>>();

  constructor(client: Client, driver: Driver, signal: AbortSignal) {
    this.client = client;
    this.driver = driver;
    this.signal = signal;
  }

  /** The first of these runs that the program does not repeat now. */
  async findDifferent(runs: readonly CompletedRun[]): Promise<CompletedRun | undefined> {
    for (let from = 0; from < runs.length; from += this.driver.workers) {
      const batch = runs.slice(from, from + this.driver.workers);
      const same = await Promise.all(
        batch.map(async (run) => (await this.stored(run)) === (await this.replayOnce(run.job))),
      );
      if (same.includes(false)) return batch[same.indexOf(false)];
    }
    return undefined;
  }

  /** Tells a program that has changed since these runs from one that never repeats itself. */
  async check(runs: readonly CompletedRun[]): Promise<"same" | "changed" | "unrepeatable"> {
    this.known.clear();
    const different = await this.findDifferent(runs);
    if (!different) return "same";
    const [first, second] = [await this.replayOnce(different.job), await this.replay(different.job)];
    return first === second ? "changed" : "unrepeatable";
  }

  private async stored({ id }: CompletedRun): Promise<string | null | undefined> {
    return (await this.client.call<{ toursDigest: string | null } | null>(STORED, { id }))?.toursDigest;
  }

  private replayOnce(job: Job): Promise<string> {
    const key = JSON.stringify([job.variant.environment, job.problem.instance.name, job.seed]);
    const digest = this.known.get(key) ?? this.replay(job);
    this.known.set(key, digest);
    return digest;
  }

  /** As `Run.toursDigest`. */
  private async replay(job: Job): Promise<string> {
    const hash = createHash("sha256");
    const failure = await this.driver.run(
      job,
      this.signal,
      (output) => {
        if ("tours" in output) for (const tour of output.tours) hash.update(Uint16Array.from(tour));
      },
      true,
    );
    return hash.update(failure === null ? "" : "failed").digest("hex");
  }
}

/**
 * The runs to replay: the earliest of each instance and of each variant, since an edit leaves those behind, but no more
 * than a quarter of many runs.
 */
export function earliestOfEach<Run>(runs: readonly Run[], ...kinds: ((run: Run) => unknown)[]): Run[] {
  const unseen = kinds.map((kindOf) => new Set(runs.map(kindOf)));
  const gain = (run: Run): number => kinds.filter((kindOf, at) => unseen[at].has(kindOf(run))).length;
  const sample: Run[] = [];
  while (unseen.some(({ size }) => size > 0) && sample.length < Math.max(2, runs.length / 4)) {
    const run = runs.reduce((best, other) => (gain(other) > gain(best) ? other : best));
    kinds.forEach((kindOf, at) => unseen[at].delete(kindOf(run)));
    sample.push(run);
  }
  return sample;
}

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

  /** Tells a program that has changed since this run from one that never repeats itself. */
  async check(run: CompletedRun): Promise<"same" | "changed" | "unrepeatable"> {
    const [stored, first] = await Promise.all([this.stored(run), this.replay(run.job)]);
    if (first === stored) return "same";
    return first === (await this.replay(run.job)) ? "changed" : "unrepeatable";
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
 * The runs to replay: enough to meet each instance and each variant, but no more than a quarter of many runs. They are
 * taken from both ends in turn, since a program may have changed on the way.
 */
export function sampleOf<Run extends { instanceName: string; variantId: string }>(
  runs: readonly Run[],
): Run[] {
  const instances = new Set(runs.map((run) => run.instanceName));
  const variants = new Set(runs.map((run) => run.variantId));
  const count = Math.min(
    runs.length,
    Math.max(instances.size, variants.size, 2),
    Math.max(3, Math.ceil(runs.length / 4)),
  );
  const gain = (run: Run): number =>
    Number(instances.has(run.instanceName)) + Number(variants.has(run.variantId));
  const left = [...runs];
  return Array.from({ length: count }, () => {
    const run = left.reduce((best, other) => (gain(other) > gain(best) ? other : best));
    left.splice(left.indexOf(run), 1);
    left.reverse();
    instances.delete(run.instanceName);
    variants.delete(run.variantId);
    return run;
  });
}

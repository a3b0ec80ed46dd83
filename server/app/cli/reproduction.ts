import { mkdir } from "node:fs/promises";
import { legGp } from "../../../shared/algorithms/leg-gp/leg-gp.ts";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { ArpError, messageOf } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { PAPER_BUDGET } from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import {
  groupCountsOf,
  progressOf,
  totalCounts,
  type Counts,
} from "../../features/experiments/run-counts.ts";
import { requireExperiment, variantsOf } from "../../features/experiments/store.ts";
import { isSlow, secondsLeft } from "../../features/experiments/time-left.ts";
import { fetchCatalog } from "../../features/instances/fetch-catalog.ts";
import { needsCatalog, PAPER_ALGORITHMS, startReproduction } from "../../features/paper/protocol.ts";
import { importPublished } from "../../features/paper/published-runs.ts";
import { writeReport } from "../../features/paper/report.ts";
import { liveWorkers, recordVersion } from "../../features/queue/worker-store.ts";
import { OPERATOR } from "../../platform/actor.ts";
import type { Cleanup } from "../../platform/cleanup.ts";
import type { ChangeFeed } from "../../platform/database/change-feed.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { openDatabase } from "../../platform/database/open.ts";
import { startBackgroundWork } from "../../worker/background.ts";
import { startWorker } from "../../worker/worker.ts";
import { runsProgress, withSteps } from "./progress.ts";
import { INTERRUPTED } from "./shutdown.ts";

const UPDATE_INTERVAL_MS = 1000;

export interface ReproduceOptions {
  readonly algorithms?: string[];
  readonly withLegGp?: boolean;
  readonly instances?: string[];
  readonly runs: number;
  readonly budget: number;
  readonly out: string;
  readonly publishedRuns: boolean;
  readonly workers: number;
  readonly dataDir: string;
}

export async function reproduce(
  options: ReproduceOptions,
  cleanup: Cleanup,
  interrupted: Promise<void>,
): Promise<void> {
  const protocol = {
    algorithms: options.withLegGp
      ? [...(options.algorithms ?? PAPER_ALGORITHMS), legGp.id]
      : options.algorithms,
    instances: options.instances,
    repetitions: options.runs,
    budget: options.budget,
  };
  await mkdir(options.out, { recursive: true }).catch((error: unknown) => {
    throw new ArpError(
      "BAD_USER_INPUT",
      `Cannot make the folder for the results: ${messageOf(error)}. Choose another with --out.`,
    );
  });
  const storage = await openDatabase(options.dataDir);
  const { db } = storage;
  cleanup.add(storage.close);
  if (needsCatalog(protocol)) await withSteps((report) => fetchCatalog(db, report));
  const experiment = await startReproduction(db, OPERATOR, protocol);

  // With nobody else at work, this command stands in for the server.
  if ((await liveWorkers(db)).length === 0) await recordVersion(db, "server");
  const changes = await startBackgroundWork(storage, cleanup);
  const worker = await startWorker(storage, options.workers);
  cleanup.add(worker.stop);

  const stop = new AbortController();
  const work = async (): Promise<Counts> => {
    if (
      options.publishedRuns &&
      options.budget === PAPER_BUDGET &&
      experiment.instanceNames.some((name) => PAPER_INSTANCES.includes(name))
    ) {
      await withSteps((report) => importPublished(db, OPERATOR, report, stop.signal)).catch(
        (error: unknown) => {
          if (!(error instanceof ArpError)) throw error;
          console.error(`warning: ${error.message} The report goes without the published runs.`);
        },
      );
    }
    return follow(db, changes, experiment, options.out, stop.signal);
  };
  const working = work();
  const reason = await Promise.race([interrupted, worker.outdated, working.then(() => {})]);
  stop.abort();
  await worker.stop();
  const { completed, total, failed, cancelled } = await working;
  if (reason) throw reason;

  await writeReport(db, experiment, options.out);
  console.log(
    `${formatCount(completed)} of ${formatCount(total)} runs of experiment ${experiment.id} are complete. Tables and figures are in ${options.out}`,
  );
  if (completed === total) return;
  console.error(`${failed > 0 ? `${failed} failed. ` : ""}Run the same command again to resume.`);
  process.exitCode = failed + cancelled > 0 ? 1 : INTERRUPTED;
}

/** Shows progress until the runs end or `signal` aborts, and writes a first report when only the slow ones remain. */
async function follow(
  db: Database,
  changes: ChangeFeed,
  { id }: Experiment,
  out: string,
  signal: AbortSignal,
): Promise<Counts> {
  const slow = (await variantsOf(db, id)).filter(isSlow);
  const slowIds = slow.map((variant) => variant.id);
  const read = (): Promise<Experiment> => requireExperiment(db, id);
  const updates = changes.watch({ topics: [`experiment:${id}`], intervalMs: UPDATE_INTERVAL_MS, read });
  signal.addEventListener("abort", () => void updates.return?.());
  const bar = runsProgress();
  let wroteEarly = false;

  for await (const experiment of updates) {
    const groups = await groupCountsOf(db, experiment);
    const { queued, running, completed, total } = totalCounts(groups);
    if (queued + running === 0 || signal.aborted) break;
    bar.update(progressOf(groups), completed, total, (await secondsLeft(db, experiment)) ?? 0);
    const quick = totalCounts(groups.filter(({ variantId }) => !slowIds.includes(variantId)));
    if (!wroteEarly && quick.total > 0 && quick.queued + quick.running === 0) {
      wroteEarly = true;
      await writeReport(db, experiment, out);
      bar.stop();
      const names = new Set(slow.map(({ algorithm }) => findAlgorithm(algorithm).name));
      console.error(`All but ${[...names].join(" and ")} is done, and written to ${out}`);
    }
  }
  bar.stop();
  return totalCounts(await groupCountsOf(db, await read()));
}

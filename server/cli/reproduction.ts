import { mkdir } from "node:fs/promises";
import { ArpError, messageOf } from "../../shared/errors.ts";
import { formatCount } from "../../shared/limits.ts";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { OPERATOR } from "../access/actor.ts";
import type { Cleanup } from "../cleanup.ts";
import type { Changes } from "../database/changes.ts";
import type { Database } from "../database/client.ts";
import type { Experiment } from "../database/generated/client.ts";
import { openStorage } from "../database/open.ts";
import { fetchCatalog } from "../downloads/fetch-catalog.ts";
import { requireExperiment, variantsOf } from "../experiments/queries.ts";
import { addUp, progressOf, talliesOf, type Counts } from "../experiments/tally.ts";
import { isSlow, secondsLeft } from "../experiments/time-left.ts";
import { importPublished } from "../imports/import-file.ts";
import { needsCatalog, startReproduction } from "../reproduction/protocol.ts";
import { writeReport } from "../reproduction/report.ts";
import { liveWorkers, recordVersion } from "../worker/presence.ts";
import { joinInstallation } from "../worker/process.ts";
import { startWorker } from "../worker/worker.ts";
import type { ReproduceOptions } from "./commands/reproduce.ts";
import { INTERRUPTED } from "./lifetime.ts";
import { progressBar, withSteps } from "./progress.ts";

const UPDATE_INTERVAL_MS = 1000;
/** Where there is no terminal for a bar. */
const LOG_INTERVAL_MS = 15_000;

export async function reproduce(
  options: ReproduceOptions,
  cleanup: Cleanup,
  interrupted: Promise<void>,
): Promise<void> {
  const protocol = {
    algorithms: options.algorithms,
    instances: options.instances,
    repetitions: options.runs,
  };
  await mkdir(options.out, { recursive: true }).catch((error: unknown) => {
    throw new ArpError(
      "BAD_USER_INPUT",
      `Cannot make the folder for the results: ${messageOf(error)}. Choose another with --out.`,
    );
  });
  const storage = await openStorage(options.dataDir);
  const { db } = storage;
  cleanup.add(storage.close);
  if (needsCatalog(protocol)) await withSteps((report) => fetchCatalog(db, report));
  const experiment = await startReproduction(db, OPERATOR, protocol);

  // With nobody else at work, this command stands in for the server.
  if ((await liveWorkers(db)).length === 0) await recordVersion(db, "server");
  const changes = await joinInstallation(storage, cleanup);
  const worker = await startWorker(storage, changes, options.workers);
  cleanup.add(worker.stop);

  const stop = new AbortController();
  const work = async (): Promise<Counts> => {
    if (options.publishedRuns && experiment.instanceNames.some((name) => PAPER_INSTANCES.includes(name))) {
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
  const reason = await Promise.race([interrupted, worker.retired, working.then(() => {})]);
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
  changes: Changes,
  { id }: Experiment,
  out: string,
  signal: AbortSignal,
): Promise<Counts> {
  const slowIds = (await variantsOf(db, id)).filter(isSlow).map((variant) => variant.id);
  const read = (): Promise<Experiment> => requireExperiment(db, id);
  const updates = changes.watch({ topics: [`experiment:${id}`], intervalMs: UPDATE_INTERVAL_MS, read });
  signal.addEventListener("abort", () => void updates.return?.());
  const bar = progressBar("Runs", 1);
  let loggedAt = -Infinity;
  let wroteEarly = false;

  for await (const experiment of updates) {
    const tallies = await talliesOf(db, experiment);
    const { queued, running, completed, total } = addUp(tallies);
    if (queued + running === 0 || signal.aborted) break;
    const note = `${formatCount(completed)} of ${formatCount(total)} runs, about ${duration((await secondsLeft(db, experiment)) ?? 0)} left`;
    bar.update(progressOf(tallies), note);
    if (!process.stderr.isTTY && performance.now() - loggedAt > LOG_INTERVAL_MS) {
      loggedAt = performance.now();
      console.error(note);
    }
    const quick = addUp(tallies.filter(({ variantId }) => !slowIds.includes(variantId)));
    if (!wroteEarly && quick.total > 0 && quick.queued + quick.running === 0) {
      wroteEarly = true;
      await writeReport(db, experiment, out);
      bar.stop();
      console.error(`All but CEGO is done, and written to ${out}`);
    }
  }
  bar.stop();
  return addUp(await talliesOf(db, await read()));
}

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

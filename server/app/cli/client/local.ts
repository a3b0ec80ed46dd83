// Each method loads what it needs, so that a command which lists experiments does not wait for the schema.
import { OPERATOR } from "../../../platform/actor.ts";
import { Cleanup } from "../../../platform/cleanup.ts";
import { ChangeFeed } from "../../../platform/database/change-feed.ts";
import { openDatabase } from "../../../platform/database/open.ts";
import { DownloadQueue } from "../../../platform/downloads/download-queue.ts";
import type { Context } from "../../../platform/graphql/context.ts";
import { log } from "../../../platform/log.ts";
import { ThreadPool } from "../../../platform/threads/pool.ts";
import { announceNewData } from "../data-dir.ts";
import { fieldOf, type Client } from "./client.ts";

/** Comparing and drawing gain little from more. */
const THREADS = 2;

const importing = (): Promise<typeof import("../../../features/exchange/import/import-file.ts")> =>
  import("../../../features/exchange/import/import-file.ts");

/** Does the work in this process. A server on the same database hears of every change. */
export async function localClient(dataDir: string): Promise<Client> {
  // The service's routine news would get between the command's own lines.
  if (!process.env.ARPLAB_LOG_LEVEL) log.level = "warn";
  announceNewData(dataDir);
  const storage = await openDatabase(dataDir);
  const { db } = storage;
  const threads = new ThreadPool(THREADS);
  const cleanup = new Cleanup();
  cleanup.add(storage.close);
  cleanup.add(() => threads.close());
  // No command subscribes, so the feed need not listen.
  const changes = new ChangeFeed();
  const context: Context = {
    db,
    databaseUrl: storage.url,
    changes,
    downloadQueue: new DownloadQueue(changes),
    computeThreads: threads,
    comparisonThreads: threads,
    importThreads: threads,
    exposed: false,
    actor: OPERATOR,
  };

  return {
    async call<Answer>(operation: string, variables = {}): Promise<Answer> {
      const { executeHere } = await import("./execute.ts");
      return fieldOf(await executeHere(operation, variables, context));
    },
    async record(request, values, problem) {
      const { evaluateTours } = await import("../../../features/external/evaluate.ts");
      const best = problem.solve(request.tours[values.indexOf(Math.min(...values))]);
      await evaluateTours(context, request, { values, best });
    },
    async listExperiments() {
      const { totalCounts, statusOf, groupCountsOf } =
        await import("../../../features/experiments/run-counts.ts");
      const experiments = await db.experiment.findMany({ orderBy: { id: "asc" } });
      return Promise.all(
        experiments.map(async (experiment) => {
          const counts = totalCounts(await groupCountsOf(db, experiment));
          return { ...experiment, counts, status: statusOf(counts) };
        }),
      );
    },
    async download(steps, query = new URLSearchParams()) {
      const { exportAt } = await import("../../../features/exchange/export/addresses.ts");
      return exportAt(db, threads, steps, query);
    },
    importFile: async (...given) => (await importing()).importFile(db, OPERATOR, ...given),
    previewFile: async (...given) => (await importing()).previewFile(db, ...given),
    importPublished: async (report) =>
      (await import("../../../features/paper/published-runs.ts")).importPublished(db, OPERATOR, report),
    fetchCatalog: async (report) =>
      (await import("../../../features/instances/fetch-catalog.ts")).fetchCatalog(db, report),
    async ensureWorker(count) {
      const { liveWorkers, recordVersion } = await import("../../../features/queue/worker-store.ts");
      const { startRecovery } = await import("../../../worker/background.ts");
      const { startWorker } = await import("../../../worker/worker.ts");
      // With nobody else at work, this command stands in for the server.
      if ((await liveWorkers(db)).length === 0) await recordVersion(db, "server");
      await startRecovery(db, cleanup);
      cleanup.add((await startWorker(storage, count)).stop);
    },
    close: () => cleanup.run(),
    release: storage.release,
  };
}

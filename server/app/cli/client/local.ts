import { execute, parse } from "graphql";
import { evaluateTours } from "../../../features/external/evaluate.ts";
import { fetchCatalog } from "../../../features/instances/fetch-catalog.ts";
import { needsCatalog } from "../../../features/paper/protocol.ts";
import { liveWorkers, recordVersion } from "../../../features/queue/worker-store.ts";
import { OPERATOR } from "../../../platform/actor.ts";
import type { Cleanup } from "../../../platform/cleanup.ts";
import { openDatabase } from "../../../platform/database/open.ts";
import { DownloadQueue } from "../../../platform/downloads/download-queue.ts";
import type { Context } from "../../../platform/graphql/context.ts";
import { formatError } from "../../../platform/graphql/errors.ts";
import { log } from "../../../platform/log.ts";
import { ThreadPool } from "../../../platform/threads/pool.ts";
import { startBackgroundWork } from "../../../worker/background.ts";
import { startWorker } from "../../../worker/worker.ts";
import { createSchema } from "../../schema.ts";
import { announceNewData } from "../data-dir.ts";
import { withSteps } from "../progress.ts";
import { fieldOf, type Service } from "./service.ts";

interface LocalOptions {
  readonly dataDir: string;
  readonly workers: number;
  readonly instances: readonly string[];
}

/** Executes the operations in this process. A server on the same database hears of every change. */
export async function localService(options: LocalOptions, cleanup: Cleanup): Promise<Service> {
  // The service's routine news would get between the command's own lines.
  if (!process.env.ARPLAB_LOG_LEVEL) log.level = "warn";
  announceNewData(options.dataDir);
  const storage = await openDatabase(options.dataDir);
  const { db } = storage;
  cleanup.add(storage.close);
  if (needsCatalog(options)) await withSteps((report) => fetchCatalog(db, report));
  const changes = await startBackgroundWork(storage, cleanup);
  const threads = new ThreadPool(1);
  cleanup.add(() => threads.close());
  const schema = createSchema();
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
      const { data, errors } = await execute({
        schema,
        document: parse(operation),
        variableValues: variables,
        contextValue: context,
      });
      return fieldOf({ data, errors: errors?.map((error) => formatError(error.toJSON(), error)) });
    },
    async record(request, values, problem): Promise<void> {
      const best = problem.solve(request.tours[values.indexOf(Math.min(...values))]);
      await evaluateTours(context, request, { values, best });
    },
    async ensureWorker(): Promise<void> {
      // With nobody else at work, this command stands in for the server.
      if ((await liveWorkers(db)).length === 0) await recordVersion(db, "server");
      cleanup.add((await startWorker(storage, options.workers)).stop);
    },
  };
}

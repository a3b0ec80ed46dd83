import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { availableParallelism } from "node:os";
import { Authenticator } from "../features/access/authenticator.ts";
import { isLoopback, publicUrl } from "../features/access/origin.ts";
import { addFirstAdmin } from "../features/access/store.ts";
import { startDemoIfEmpty } from "../features/experiments/demo.ts";
import { refuseNamesake } from "../features/instances/catalog-names.ts";
import { storePaperInstances } from "../features/instances/lookup.ts";
import { recordVersion } from "../features/queue/worker-store.ts";
import { tidy } from "../features/usage/tidy.ts";
import type { Cleanup } from "../platform/cleanup.ts";
import { openDatabase } from "../platform/database/open.ts";
import { DownloadQueue } from "../platform/downloads/download-queue.ts";
import { log } from "../platform/log.ts";
import { repeat } from "../platform/repeat.ts";
import type { Services } from "../platform/services.ts";
import { ThreadPool } from "../platform/threads/pool.ts";
import { startBackgroundWork } from "../worker/background.ts";
import { startWorker } from "../worker/worker.ts";
import { createApp } from "./http/app.ts";
import { serveWebSockets } from "./http/graphql-ws.ts";
import { healthCheck } from "./http/health.ts";
import { listen } from "./http/listen.ts";
import { meter } from "./http/metering.ts";
import { createSchema } from "./schema.ts";

const HOUR_MS = 3_600_000;
const IMPORT_THREADS = 2;

export interface ServeOptions {
  readonly host: string;
  readonly port: number;
  readonly dataDir: string;
  readonly workers: number;
  readonly demo?: boolean;
}

export interface Serving {
  readonly url: string;
  /** The secret of the first admin, if this start made one. */
  readonly adminToken: string | undefined;
}

/** Starts the whole service. Whatever it has started is in `cleanup`, even if it then fails. */
export async function serve(options: ServeOptions, cleanup: Cleanup): Promise<Serving> {
  const proxied = !isLoopback(publicUrl()?.hostname ?? "localhost");
  // The port comes first, so that a clash is refused before anything is stored.
  const server = await listen(options.host, options.port);
  const starting = (_request: IncomingMessage, response: ServerResponse): void =>
    void response.writeHead(503, { "Retry-After": "1", Refresh: "1" }).end("arplab is starting.\n");
  server.on("request", starting);
  const { address, port } = server.address() as AddressInfo;
  cleanup.add(() => server.close().closeAllConnections());

  const storage = await openDatabase(options.dataDir, "server");
  const { db } = storage;
  cleanup.add(storage.close);
  await recordVersion(db, "server");
  const changes = await startBackgroundWork(storage, cleanup);
  cleanup.add(repeat("tidying", HOUR_MS, () => tidy(db)).stop);
  await refuseNamesake(db).catch((error: unknown) => log.warn({ error }, "a catalogue's name is ambiguous"));
  await storePaperInstances(db);

  const services: Services = {
    db,
    databaseUrl: storage.url,
    changes,
    downloadQueue: new DownloadQueue(changes),
    computeThreads: new ThreadPool(availableParallelism()),
    comparisonThreads: new ThreadPool(availableParallelism()),
    // Imports are rare and large.
    importThreads: new ThreadPool(IMPORT_THREADS, { reuseThreads: false }),
    exposed: proxied || !isLoopback(address),
  };
  for (const threads of [services.computeThreads, services.comparisonThreads, services.importThreads])
    cleanup.add(() => threads.close());
  const [authenticator, schema] = [new Authenticator(services), meter(createSchema())];

  const worker = options.workers > 0 ? await startWorker(storage, options.workers) : null;
  if (worker) cleanup.add(worker.stop);
  void worker?.outdated.then((error) => log.error({ error }, "this server's worker has stopped"));
  const app = await createApp(services, authenticator, schema, healthCheck(services, worker));
  if (options.demo) await startDemoIfEmpty(db);
  const admin = services.exposed ? await addFirstAdmin(db) : null;

  server.off("request", starting).on("request", app);
  const closeSockets = serveWebSockets(server, services, authenticator, schema);
  cleanup.add(() => {
    closeSockets();
    server.close().closeAllConnections();
  });
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : options.host;
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
  log.info({ url }, "the server is ready");
  return { url, adminToken: admin?.secret };
}

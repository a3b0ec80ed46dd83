import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { availableParallelism } from "node:os";
import { Gate } from "./access/gate.ts";
import { addFirstAdmin } from "./access/members.ts";
import { isLoopback, publicUrl } from "./access/origin.ts";
import type { Cleanup } from "./cleanup.ts";
import { openStorage } from "./database/open.ts";
import { Transfers } from "./downloads/transfers.ts";
import { startDemoIfEmpty } from "./experiments/demo.ts";
import { createSchema } from "./graphql/schema.ts";
import { createApp } from "./http/app.ts";
import { serveWebSockets } from "./http/graphql-ws.ts";
import { listen } from "./http/listen.ts";
import { importThreads } from "./imports/importer.ts";
import { storePaperInstances } from "./instances/service.ts";
import type { Lab } from "./lab.ts";
import { log } from "./log.ts";
import { expireUploads } from "./uploads/service.ts";
import { recordVersion } from "./worker/presence.ts";
import { joinInstallation } from "./worker/process.ts";
import { repeat } from "./worker/repeat.ts";
import { computeThreads, startWorker } from "./worker/worker.ts";

const HOUR_MS = 3_600_000;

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

  const storage = await openStorage(options.dataDir, "server");
  const { db } = storage;
  cleanup.add(storage.close);
  await recordVersion(db, "server");
  const changes = await joinInstallation(storage, cleanup);
  cleanup.add(repeat("expiring uploads", HOUR_MS, () => expireUploads(db)).stop);
  await storePaperInstances(db);

  const lab: Lab = {
    db,
    databaseUrl: storage.url,
    changes,
    transfers: new Transfers(changes),
    evaluators: computeThreads(availableParallelism()),
    importers: importThreads(),
    exposed: proxied || !isLoopback(address),
  };
  cleanup.add(() => Promise.all([lab.evaluators.close(), lab.importers.close()]));
  const [gate, schema] = [new Gate(lab), createSchema()];
  const app = await createApp(lab, gate, schema);

  if (options.workers > 0) {
    const worker = await startWorker(storage, changes, options.workers);
    cleanup.add(worker.stop);
    void worker.retired.then((error) => log.error({ error }, "this server's worker has stopped"));
  }
  if (options.demo) await startDemoIfEmpty(db);
  const admin = lab.exposed ? await addFirstAdmin(db) : null;

  server.off("request", starting).on("request", app);
  const closeSockets = serveWebSockets(server, lab, gate, schema);
  cleanup.add(() => {
    closeSockets();
    server.close().closeAllConnections();
  });
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : options.host;
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
  log.info({ url }, "the server is ready");
  return { url, adminToken: admin?.secret };
}

// Who uses the embedded Postgres is kept in its own advisory locks, which vanish with a killed process and so are
// never stale. Any command starts it if it is down, adopts it if it is up, and the last to leave stops it.
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { ArpError } from "../../../../shared/errors.ts";
import { describeError } from "../../error-text.ts";
import { connect, isConnectionError, keepConnected, LOCKS, tryLock } from "../connection.ts";
import { Cluster, START_TIMEOUT_SECONDS } from "./cluster.ts";

/** A start fails harmlessly if the port is taken, or if an earlier server is still on its way up or down. */
const CLASH = /lock file|could not create any TCP|shared memory block/;
const MAX_STARTS = { clashing: 20, other: 3 };
const POLL_MS = 50;
const CANNOT_CONNECT_NOW = "57P03";

export interface PostgresHandle {
  readonly url: string;
  release(): Promise<void>;
}

/** Only one `server` may use a data folder. Other commands may come and go beside it. */
export async function openEmbeddedPostgres(
  dataDir: string,
  role: "server" | "guest" = "guest",
): Promise<PostgresHandle> {
  const cluster = new Cluster(resolve(dataDir));
  await cluster.prepare();
  let url: string | undefined;

  const held = await keepConnected("the embedded Postgres", async () => {
    // A restart keeps the port, because connection pools hold the URL.
    const reached = await reach(cluster, url ? Number(new URL(url).port) : undefined);
    if (role === "server" && !(await tryLock(reached.client, LOCKS.embeddedServer))) {
      await reached.client.end();
      throw new ArpError(
        "STARTUP_FAILED",
        `Another arplab server is using the data folder ${cluster.dataDir}. Stop it, or choose another with --data-dir.`,
      );
    }
    url = reached.url;
    return reached.client;
  });

  return {
    url: url as string,
    release: () =>
      held.close(async (client) => {
        await client.query("SELECT pg_advisory_unlock_all()");
        if (await tryLock(client, LOCKS.embeddedUsers)) await cluster.stop();
      }),
  };
}

async function reach(cluster: Cluster, port?: number): Promise<{ client: pg.Client; url: string }> {
  const deadline = Date.now() + 1000 * START_TIMEOUT_SECONDS;
  const starts = { clashing: 0, other: 0 };
  let started = false;
  let refusal: unknown;
  let startFailure = "";
  while (Date.now() < deadline) {
    const url = cluster.address();
    refusal = undefined;
    try {
      if (url) {
        const client = await connect(url);
        await client.query("SELECT pg_advisory_lock_shared($1)", [LOCKS.embeddedUsers]);
        return { client, url };
      }
    } catch (error) {
      refusal = error;
    }
    // Before our start, a refusal may come from another program that has the port now.
    if (started && refusal && !isConnectionError(refusal)) break;
    if (starts.clashing === MAX_STARTS.clashing || starts.other === MAX_STARTS.other) break;
    if ((refusal as { code?: string } | undefined)?.code !== CANNOT_CONNECT_NOW) {
      startFailure = await cluster.start(port).then(() => "", describeError);
      started ||= !startFailure;
      starts[CLASH.test(startFailure) ? "clashing" : "other"]++;
      if (!startFailure) continue;
    }
    await sleep(POLL_MS * (1 + starts.clashing));
  }

  // A start that was given up for its slowness is still under way.
  if (started || /in time/.test(startFailure)) await cluster.stop().catch(() => {});
  const isUp = !startFailure || /^lock file .* already exists/.test(startFailure);
  const fault =
    isUp && refusal ? `takes no connection: ${describeError(refusal)}` : `did not start: ${startFailure}`;
  throw new ArpError(
    "DATABASE_UNAVAILABLE",
    `The embedded Postgres ${fault}. See ${cluster.logFile}, or set DATABASE_URL to use another.`,
  );
}

// Who uses the embedded Postgres is kept in its own advisory locks, which vanish with a killed process and so are
// never stale. Any command starts it if it is down, adopts it if it is up, and the last to leave stops it.
import type { ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { ArpError } from "../../../../shared/errors.ts";
import { describeError } from "../../error-text.ts";
import { connect, keepConnected, LOCKS, tryLock } from "../connection.ts";
import { Cluster } from "./cluster.ts";

/** Recovery after a crash can take a while. */
const START_TIMEOUT_MS = 120_000;
const MAX_FAILED_STARTS = 20;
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
  const deadline = Date.now() + START_TIMEOUT_MS;
  let starting: ChildProcess | null = null;
  let failedStarts = 0;
  let cause = "";
  while (Date.now() < deadline && failedStarts < MAX_FAILED_STARTS) {
    const url = cluster.address();
    let busy = false;
    try {
      if (url) {
        const client = await connect(url);
        await client.query("SELECT pg_advisory_lock_shared($1)", [LOCKS.embeddedUsers]);
        return { client, url };
      }
    } catch (error) {
      busy = (error as { code?: string }).code === CANNOT_CONNECT_NOW;
    }
    // A start fails harmlessly if the port is taken, or if an earlier server is still on its way up or down.
    if (!busy && !starting) {
      const ended = (error: unknown): void => {
        if (error instanceof Error) cause = describeError(error);
        failedStarts++;
        starting = null;
      };
      starting = cluster.start(port).on("exit", ended).on("error", ended);
    }
    await sleep(POLL_MS * (1 + failedStarts));
  }
  cause ||=
    readFileSync(cluster.logFile, "utf8")
      .match(/(?<=FATAL:\s+)\S.*|(?<=error while ).*/g)
      ?.at(-1) ?? "it gave no reason";
  throw new ArpError(
    "DATABASE_UNAVAILABLE",
    `The embedded Postgres did not start: ${cause}. See ${cluster.logFile}, or set DATABASE_URL to use another.`,
  );
}

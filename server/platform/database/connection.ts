import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { log } from "../log.ts";

const CONNECT_TIMEOUT_MS = 10_000;
const RECONNECT_MS = 500;

/** Keys of advisory locks. The high bits spell "arp". */
export const LOCKS = {
  migrations: 0x61727001,
  embeddedServer: 0x61727002,
  embeddedUsers: 0x61727003,
  members: 0x61727005,
  imports: 0x61727006,
  keyedExperiments: 0x61727004,
} as const;

function settings(url: string, durable = true): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    application_name: "arplab",
    // Prisma's adapter drops the offset of a timestamp. JIT costs more than it saves on queries as short as ours.
    options: `-c TimeZone=UTC -c jit=off${durable ? "" : " -c synchronous_commit=off"}`,
  };
}

// pg reports a lost connection as an event as well as a failed query, and an event with no listener ends the process.
const ignore = (): void => {};

export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(settings(url)).on("error", ignore);
  await client.connect();
  return client;
}

/** Commits that are not `durable` do not wait for the disk, and a crash of Postgres may undo the last of them. */
export function createPool(url: string, max: number, { durable = true } = {}): pg.Pool {
  return new pg.Pool({ ...settings(url, durable), max })
    .on("error", ignore)
    .on("connect", (client) => client.on("error", ignore));
}

export async function tryLock(client: pg.Client, key: number): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>("SELECT pg_try_advisory_lock($1) AS taken", [key]);
  return rows[0].taken;
}

export interface HeldConnection {
  close(beforeClosing?: (client: pg.Client) => Promise<void>): Promise<void>;
}

/** Holds a connection whose session matters, and calls `open` again whenever it is lost. The first failure is thrown. */
export async function keepConnected(
  purpose: string,
  open: () => Promise<pg.Client>,
): Promise<HeldConnection> {
  let client: pg.Client | null = null;
  let closed = false;
  let reopening = Promise.resolve();

  const hold = async (): Promise<void> => {
    client = (await open()).once("end", () => {
      client = null;
      if (!closed) reopening = reopen();
    });
  };
  const reopen = async (): Promise<void> => {
    log.warn({ purpose }, "lost the connection to Postgres");
    while (!client && !closed) {
      await sleep(RECONNECT_MS);
      await hold().then(() => log.info({ purpose }, "connected to Postgres again"), ignore);
    }
  };

  await hold();
  return {
    async close(beforeClosing): Promise<void> {
      closed = true;
      await reopening;
      if (client) await beforeClosing?.(client);
      await client?.end();
    },
  };
}

/** Prisma's codes, Postgres's and the system's, and the words of pg's errors, which have no code. */
const CONNECTION_ERROR =
  /\b(P100[12]|P1017|57P0\d|ECONN\w+|EPIPE|ETIMEDOUT|EAI_AGAIN|ENOTFOUND|E\w+UNREACH)\b|trying to connect|reach database|connection (terminated|error)|closed the connection/i;

/** Whether an error means that Postgres cannot be reached, and not that a query was wrong. */
export function isConnectionError(error: unknown): boolean {
  return (
    error instanceof Error && CONNECTION_ERROR.test(`${(error as { code?: string }).code} ${error.message}`)
  );
}

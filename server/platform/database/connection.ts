import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { log } from "../log.ts";
import { breakWhenSilent } from "./silence.ts";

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
  builtInCatalogs: 0x61727007,
} as const;

/** Set in every session, over whatever the URL, the user, the database or the server says. */
const SESSION = {
  // Prisma looks there, while by default a schema named after the user comes first.
  search_path: "public",
  // Prisma's adapter drops the offset of a timestamp.
  TimeZone: "UTC",
  // The driver reads no other form of a date, and fewer digits would round values.
  DateStyle: "ISO",
  extra_float_digits: "3",
  // Workers race for rows, which a stricter level would answer with errors.
  default_transaction_isolation: "read committed",
  // It costs more than it saves on queries as short as ours.
  jit: "off",
  // Seconds. Otherwise Postgres keeps the sessions of a laptop that was shut, and their locks, for two hours.
  tcp_keepalives_idle: "60",
  tcp_keepalives_interval: "10",
};

function settings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    application_name: "arplab",
    // Without any, pg would take PGOPTIONS. Those of the URL replace these.
    options: "-c TimeZone=UTC",
  };
}

// pg reports a lost connection as an event as well as a failed query, and an event with no listener ends the process.
const ignore = (): void => {};

async function beginSession(client: pg.Client, url: string, session: Record<string, string>): Promise<void> {
  let pid: number | null = null;
  breakWhenSilent(client, settings(url), () => pid);
  // Behind a pooler, the process id that came with the connection is made up.
  const { rows } = await client.query<{ pid: number }>(
    "SELECT pg_backend_pid() AS pid, set_config(key, value, false) FROM json_each_text($1)",
    [session],
  );
  pid = rows[0].pid;
}

export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(settings(url)).on("error", ignore);
  await client.connect();
  await beginSession(client, url, SESSION).catch((error: unknown) => {
    void client.end();
    throw error;
  });
  return client;
}

export function createPool(url: string, max: number, ownSettings: Record<string, string> = {}): pg.Pool {
  const session = { ...SESSION, ...ownSettings };
  return (
    new pg.Pool({
      ...settings(url),
      max,
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its types say
      onConnect: (client) => beginSession(client.on("error", ignore) as pg.Client, url, session),
    })
      .on("error", ignore)
      // graphile-worker prints a warning unless there is a listener.
      .on("connect", ignore)
  );
}

export async function tryLock(client: pg.Client, key: number): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>("SELECT pg_try_advisory_lock($1) AS taken", [key]);
  return rows[0].taken;
}

export interface HeldConnection {
  isConnected(): boolean;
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
    isConnected: () => client !== null,
    async close(beforeClosing): Promise<void> {
      closed = true;
      await reopening;
      if (client) await beforeClosing?.(client);
      await client?.end();
    },
  };
}

/**
 * Prisma's codes, Postgres's and the system's, and the words of errors that have no code or have lost it. P2037 and
 * 53300 are "too many connections".
 */
const CONNECTION_ERROR =
  /(^|Code: `)(53300|0800\d)\b|\b(P100[128]|P1017|P2037|57P0\d|ECONN\w+|EPIPE|ETIMEDOUT|EAI_AGAIN|ENOTFOUND|E\w+UNREACH)\b|trying to connect|reach database|connection (terminated|error|slots)|closed the connection|too many (database )?(connections|clients)|max_client_conn/i;

/** Whether an error means that Postgres cannot be reached just now, and not that a query was wrong. */
export function isConnectionError(error: unknown): boolean {
  return (
    error instanceof Error && CONNECTION_ERROR.test(`${(error as { code?: string }).code} ${error.message}`)
  );
}

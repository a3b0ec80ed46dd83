import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import { connect } from "../../server/database/connection.ts";
import { scratchDir, spawnCli } from "./cli.ts";
import { clientOf, until } from "./client.ts";

/** Runs SQL on a connection of its own, and gives the rows. */
export async function sql(url, text, values) {
  const client = await connect(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

const databases = [];
const processes = [];
afterAll(async () => {
  await Promise.all(processes.map((started) => started.stop()));
  for (const name of databases) await sql(inject("postgresUrl"), `DROP DATABASE ${name} WITH (FORCE)`);
});

/** The URL of a new, empty database, dropped when the test file ends. */
export async function createDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await sql(inject("postgresUrl"), `CREATE DATABASE ${name}`);
  databases.push(name);
  return Object.assign(new URL(inject("postgresUrl")), { pathname: name }).href;
}

async function startAndWait(args, env, ready) {
  const started = spawnCli(args, { env });
  processes.push(started);
  const match = await until(() => {
    if (started.child.exitCode !== null) throw new Error(`arplab ${args[0]} ended: ${started.stderr}`);
    return ready.exec(started.stdout);
  });
  return [started, match];
}

/**
 * The built `arplab serve` on a free port, with the methods of a client. It uses `databaseUrl`, or the embedded
 * Postgres of `dataDir`, or else a new database.
 */
export async function startServer({ databaseUrl, dataDir, port = 0, workers = 1, args = [], env = {} } = {}) {
  if (!dataDir) databaseUrl ??= await createDatabase();
  const flags = [
    "--port",
    String(port),
    "--workers",
    String(workers),
    "--data-dir",
    dataDir ?? scratchDir(),
    ...args,
  ];
  const [started, [, url]] = await startAndWait(
    ["serve", ...flags],
    { DATABASE_URL: databaseUrl ?? "", ...env },
    /Dashboard +(\S+)\//,
  );
  return Object.assign(started, clientOf(url), { databaseUrl, port: Number(new URL(url).port) });
}

export async function startWorker(databaseUrl, { workers = 1, env = {} } = {}) {
  const [started] = await startAndWait(
    ["worker", "--workers", String(workers)],
    { DATABASE_URL: databaseUrl, ...env },
    /is running/,
  );
  return started;
}

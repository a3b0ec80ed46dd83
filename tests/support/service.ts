import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import { connect } from "../../server/platform/database/connection.ts";
import { scratchDir, spawnCli } from "./cli.ts";
import { printed, serving } from "./processes.ts";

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
  for (const name of databases) await sql(inject("postgresUrl"), `DROP DATABASE ${name}`);
});

/** The URL of a new, empty database, dropped when the test file ends. */
export async function createDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await sql(inject("postgresUrl"), `CREATE DATABASE ${name}`);
  databases.push(name);
  return Object.assign(new URL(inject("postgresUrl")), { pathname: name }).href;
}

function start(args, env) {
  const started = spawnCli(args, { env });
  processes.push(started);
  return started;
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
  return Object.assign(
    await serving(start(["serve", ...flags], { DATABASE_URL: databaseUrl ?? "", ...env })),
    { databaseUrl },
  );
}

export async function startWorker(databaseUrl, { workers = 1, env = {} } = {}) {
  const started = start(["worker", "--workers", String(workers)], { DATABASE_URL: databaseUrl, ...env });
  await printed(started, /is running/);
  return started;
}

import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import { scratchDir, spawnCli } from "./cli.ts";
import { printed, serving } from "./processes.ts";
import { sql, withDatabaseName } from "./sql.ts";

export { sql };

const databases = [];
const processes = [];
afterAll(async () => {
  await Promise.all(processes.map((started) => started.stop()));
  for (const name of databases) await sql(inject("postgresUrl"), `DROP DATABASE ${name}`);
});

/** The URL of a new database, dropped when the test file ends. It is empty unless it is `migrated`. */
export async function createDatabase({ migrated = false } = {}) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const template = migrated ? `TEMPLATE ${inject("templateDatabase")}` : "";
  await sql(inject("postgresUrl"), `CREATE DATABASE ${name} ${template}`);
  databases.push(name);
  return withDatabaseName(inject("postgresUrl"), name);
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
  if (!dataDir) databaseUrl ??= await createDatabase({ migrated: true });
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

import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { scratchDir, spawnCli } from "./cli.ts";
import { afterEachFile } from "./file-end.ts";
import { printed, serving } from "./processes.ts";
import { sql, withDatabaseName } from "./sql.ts";

export { sql };

const databases = [];
const processes = [];
afterEachFile(async () => {
  await Promise.all(processes.splice(0).map((started) => started.stop()));
  for (const name of databases.splice(0)) await sql(inject("postgresUrl"), `DROP DATABASE ${name}`);
});

/** The URL of a new database, dropped when the test file ends. It is empty unless it is `migrated`. */
export const createDatabase = ({ migrated = false } = {}) =>
  cloneDatabase(migrated && inject("templates").migrated);

async function cloneDatabase(original) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const template = original ? `TEMPLATE ${original}` : "";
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
  // Which instances a first start stores depends on the data source.
  const template = inject("templates")["ARPLAB_DATA_SOURCE" in env ? "migrated" : "served"];
  if (!dataDir) databaseUrl ??= await cloneDatabase(template);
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

// This runs in Vitest's own process, which the `execArgv` of the workers does not reach.
import "./core-loader.js";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedPostgres } from "../../server/platform/database/embedded/embedded.ts";
import { memoryDir } from "./memory-dir.ts";
import { launch, serving } from "./processes.ts";
import { sql, withDatabaseName } from "./sql.ts";

/**
 * One Postgres for all service tests, TEST_DATABASE_URL's or an embedded one, with two databases for them to clone:
 * one that is only migrated, and one in which a server has stored the paper's instances, as a first start does.
 */
export default async function setup(project) {
  const { url, release } = await openPostgres();
  const suffix = randomUUID().replaceAll("-", "");
  const templates = { migrated: `migrated_${suffix}`, served: `served_${suffix}` };
  const teardown = () =>
    Promise.all(Object.values(templates).map((name) => sql(url, `DROP DATABASE IF EXISTS ${name}`))).finally(
      release,
    );
  // No test reads the user's own downloads.
  const envOf = (name) => ({
    DATABASE_URL: withDatabaseName(url, name),
    ARPLAB_CACHE_DIR: join(tmpdir(), suffix),
    ARPLAB_PUBLIC_URL: "",
  });
  try {
    await sql(url, `CREATE DATABASE ${templates.migrated}`);
    // Any command sets up an empty database, and this one stores nothing in it.
    const command = launch(["experiments"], { env: envOf(templates.migrated) });
    if ((await command.exited) !== 0) throw new Error(`The template was not migrated: ${command.stderr}`);
    await sql(url, `CREATE DATABASE ${templates.served} TEMPLATE ${templates.migrated}`);
    const server = launch(["serve", "--port", "0", "--workers", "0"], { env: envOf(templates.served) });
    await serving(server).finally(() => server.stop());
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgresUrl", url);
  project.provide("templates", templates);
  return teardown;
}

async function openPostgres() {
  if (process.env.TEST_DATABASE_URL) return { url: process.env.TEST_DATABASE_URL, release: () => {} };
  const folder = mkdtempSync(join(memoryDir(), "arplab-test-postgres-"));
  const { url, release } = await openEmbeddedPostgres(folder);
  // No test crashes this one. Those that crash a Postgres start their own.
  for (const setting of ["fsync", "full_page_writes"]) await sql(url, `ALTER SYSTEM SET ${setting} = off`);
  await sql(url, "SELECT pg_reload_conf()");
  return {
    url,
    async release() {
      await release();
      rmSync(folder, { recursive: true });
    },
  };
}

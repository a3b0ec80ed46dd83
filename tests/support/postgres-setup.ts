import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { openEmbeddedPostgres } from "../../server/platform/database/embedded/embedded.ts";
import { memoryDir } from "./memory-dir.ts";
import { launch } from "./processes.ts";
import { sql, withDatabaseName } from "./sql.ts";

/**
 * One Postgres for all service tests, TEST_DATABASE_URL's or an embedded one, with a migrated database for them to
 * clone.
 */
export default async function setup(project) {
  const { url, release } = await openPostgres();
  const template = `template_${randomUUID().replaceAll("-", "")}`;
  const teardown = () => sql(url, `DROP DATABASE IF EXISTS ${template}`).finally(release);
  try {
    await sql(url, `CREATE DATABASE ${template}`);
    // Any command sets up an empty database, and this one stores nothing in it.
    const command = launch(["experiments"], { env: { DATABASE_URL: withDatabaseName(url, template) } });
    if ((await command.exited) !== 0) throw new Error(`The template was not migrated: ${command.stderr}`);
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgresUrl", url);
  project.provide("templateDatabase", template);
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

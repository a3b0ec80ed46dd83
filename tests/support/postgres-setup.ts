import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedPostgres } from "../../server/platform/database/embedded/embedded.ts";

/** One Postgres for all service tests, in which each makes databases of its own: TEST_DATABASE_URL's, or an embedded one. */
export default async function setup(project) {
  if (process.env.TEST_DATABASE_URL) {
    project.provide("postgresUrl", process.env.TEST_DATABASE_URL);
    return undefined;
  }
  const folder = mkdtempSync(join(tmpdir(), "arplab-test-postgres-"));
  const postgres = await openEmbeddedPostgres(folder);
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.release();
    rmSync(folder, { recursive: true });
  };
}

import { chownSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openEmbeddedPostgres } from "../../server/platform/database/embedded/embedded.ts";
import { selfSigned } from "./certificate.ts";
import { scratchDataDir } from "./cli.ts";
import { until } from "./client.ts";
import { sql, withDatabaseName } from "./sql.ts";

/** A Postgres as a team has it: with ordinary users, and TLS under a self-signed certificate for `localhost`. */
export async function startTeamPostgres() {
  const dataDir = scratchDataDir();
  const { url: admin, release } = await openEmbeddedPostgres(dataDir);
  const folder = join(dataDir, "postgres");
  const { cert, key } = selfSigned(folder, "localhost");
  const { uid, gid } = statSync(folder);
  for (const file of [cert, key]) chownSync(file, uid, gid);
  writeFileSync(join(folder, "pg_hba.conf"), "host all all 127.0.0.1/32 trust\n");
  await sql(admin, "ALTER SYSTEM SET ssl = on");
  await sql(admin, "SELECT pg_reload_conf()");
  await until(async () => (await sql(admin, "SHOW ssl"))[0].ssl === "on");

  return {
    cert,
    release,
    /** A new user who owns a new database of that name. `asAdmin` runs SQL in it as the superuser. */
    async addUser(name) {
      await sql(admin, `CREATE ROLE ${name} LOGIN`);
      await sql(admin, `CREATE DATABASE ${name} OWNER ${name}`);
      const adminUrl = withDatabaseName(admin, name);
      const url = `postgresql://${name}@${new URL(admin).host}/${name}`;
      return { url, adminUrl, asAdmin: (text) => sql(adminUrl, text) };
    },
  };
}

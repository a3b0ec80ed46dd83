import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copyStreams from "pg-copy-streams";
import { ArpError } from "../../../shared/errors.ts";
import { appliedMigrations, checkKnown } from "../../platform/database/migrate.ts";
import {
  BACKED_UP_TABLES,
  BACKUP_FORMAT,
  BACKUP_VERSION,
  copyTarget,
  END_OF_TABLE,
  type BackupHeader,
} from "./format.ts";

/** One consistent moment of the database, which may be in use. It is not migrated first. */
export async function writeBackup(client: pg.Client, output: Writable): Promise<void> {
  await client.query(
    "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3",
  );
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0)
    throw new ArpError("NOT_FOUND", "This database has no arplab data. Check DATABASE_URL or --data-dir.");
  checkKnown(migrations, "The database");
  const { rows: tables } = await client.query<BackupHeader["tables"][number]>(
    `SELECT name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM unnest($1::text[]) WITH ORDINALITY wanted(name, place)
     JOIN pg_attribute ON attrelid = to_regclass(quote_ident(name)) AND attnum > 0 AND NOT attisdropped
     GROUP BY name, place ORDER BY place`,
    [BACKED_UP_TABLES],
  );
  const header: BackupHeader = { format: BACKUP_FORMAT, version: BACKUP_VERSION, migrations, tables };

  async function* content(): AsyncGenerator<string | Buffer> {
    yield `${JSON.stringify(header)}\n`;
    for (const table of tables) {
      yield* client.query(copyStreams.to(`COPY ${copyTarget(table)} TO STDOUT`));
      yield END_OF_TABLE;
    }
  }
  await pipeline(content, createGzip({ level: 3 }), output);
  await client.query("COMMIT");
}

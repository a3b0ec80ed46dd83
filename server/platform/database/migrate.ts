import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { ArpError } from "../../../shared/errors.ts";
import { PACKAGE_ROOT, PROGRAM_VERSION } from "../paths.ts";

export interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

export function readMigrations(): Migration[] {
  const folder = join(PACKAGE_ROOT, "prisma", "migrations");
  return readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort()
    .map((name) => {
      // Git on Windows may have changed the line ends.
      const sql = readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    });
}

export async function appliedMigrations(client: pg.Client): Promise<Pick<Migration, "name" | "checksum">[]> {
  const { rows } = await client.query<{ found: string | null }>(
    "SELECT to_regclass('_prisma_migrations') AS found",
  );
  if (!rows[0].found) return [];
  const applied = await client.query<Migration>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return applied.rows;
}

/** Refuses data, described as `subject`, that went through migrations which this program does not have. */
export function checkKnown(applied: readonly Pick<Migration, "name" | "checksum">[], subject: string): void {
  const known = readMigrations();
  const unknown = applied.find(
    (one) => !known.some(({ name, checksum }) => name === one.name && checksum === one.checksum),
  );
  if (!unknown) return;
  throw new ArpError(
    "STARTUP_FAILED",
    `${subject} was written by a newer arplab, or by another program: arplab ${PROGRAM_VERSION} does not know its ` +
      `migration ${unknown.name}. Nothing was changed. Upgrade arplab.`,
  );
}

/** Applies what is missing and records it as `prisma migrate deploy` would. The caller holds the transaction. */
export async function applyMigrations(
  client: pg.Client,
  migrations: readonly Migration[],
  mayUpgrade = false,
): Promise<void> {
  const applied = await appliedMigrations(client);
  checkKnown(applied, "The database");
  for (const { name, sql, checksum } of migrations) {
    if (applied.some((one) => one.name === name)) continue;
    if (applied.length > 0 && !mayUpgrade) {
      throw new ArpError(
        "STARTUP_FAILED",
        "The database is from an older arplab. Start `arplab serve` once to upgrade it.",
      );
    }
    await client.query(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
      migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
      started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`);
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
  }
}

// arplab's tables are in the schema `public`, whatever the user's search path. A database holds one installation,
// since the queue, the notifications and the advisory locks are the whole database's.
import pg from "pg";
import { ArpError, quote } from "../../../shared/errors.ts";
import { log } from "../log.ts";
import { parametersOf } from "./database-url.ts";
import { appliedMigrations, readMigrations } from "./migrate.ts";

/** All that version 0.1.0 created. Indexes and sequences move with their tables. */
const RELEASED = {
  TYPE: "Role InstanceKind ExperimentKind Method Status",
  TABLE:
    "_prisma_migrations Installation Worker Member Token Catalog CatalogChunk Instance Experiment Variant Run " +
    "RunDetail TraceChunk",
};

/** Prisma's `?schema=` is refused, unless version 0.1.0 has ignored it and put the data in `public`. */
export async function checkSchemaParameter(client: pg.Client, url: string): Promise<void> {
  const schema = parametersOf(url).get("schema") || "public";
  if (schema === "public") return;
  const fault = `DATABASE_URL asks for the schema ${quote(schema)}, but arplab keeps its tables in public`;
  if ((await appliedMigrations(client)).length > 0) return log.warn(`${fault}. Remove the parameter.`);
  throw new ArpError(
    "STARTUP_FAILED",
    `${fault}. Remove the parameter schema, and give arplab a database of its own.`,
  );
}

/** Version 0.1.0 put its tables in a schema named after the user, if there was one. The caller holds the transaction. */
export async function moveTablesToPublic(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ schema: string }>(
    `SELECT schemaname AS schema FROM pg_tables
     WHERE schemaname = current_user AND tablename = '_prisma_migrations' AND tableowner = current_user
       AND to_regclass('_prisma_migrations') IS NULL`,
  );
  if (rows.length === 0) return;
  const schema = pg.escapeIdentifier(rows[0].schema);
  const own = await client.query(`SELECT FROM ${schema}._prisma_migrations WHERE checksum = $1`, [
    readMigrations()[0].checksum,
  ]);
  if (own.rowCount === 0) return;
  for (const [kind, names] of Object.entries(RELEASED))
    for (const name of names.split(" "))
      await client.query(`ALTER ${kind} ${schema}."${name}" SET SCHEMA public`);
  log.warn({ from: rows[0].schema }, "moving arplab's tables to the schema public");
}

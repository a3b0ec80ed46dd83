import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { ArpError, messageOf } from "../../../shared/errors.ts";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { isConnectionError, LOCKS } from "../../platform/database/connection.ts";
import {
  appliedMigrations,
  applyMigrations,
  checkKnown,
  readMigrations,
  type Migration,
} from "../../platform/database/migrate.ts";
import { BACKUP_VERSION, backupHeader, copyTarget, END_OF_TABLE } from "./format.ts";

/** Loads a backup into a database that arplab has not used, in one transaction. */
export async function restoreBackup(client: pg.Client, path: string): Promise<void> {
  await client.query("BEGIN");
  await client.query("SELECT pg_advisory_xact_lock($1)", [LOCKS.migrations]);
  if ((await appliedMigrations(client)).length > 0) {
    throw new ArpError(
      "CONFLICT",
      "This database is in use by arplab, and a restore never overwrites. Restore into a new --data-dir or an empty database.",
    );
  }
  try {
    await load(client, linesOf(path));
  } catch (error) {
    if (error instanceof ArpError) throw error;
    const cause = `Cannot restore ${path}: ${messageOf(error)}. Nothing was changed.`;
    if (!isDatabaseFault(error)) throw invalidFile(`${cause} Give a whole file from \`arplab backup\`.`);
    throw new ArpError(
      "STARTUP_FAILED",
      `${cause} The fault is the database's, not the file's. It must be empty and in UTF-8, have space, and let this user create tables.`,
    );
  }
  await client.query("COMMIT");
}

/** Classes 22 and 23 of Postgres's codes are for bad values and broken constraints, but 22P05 is for its own encoding. */
function isDatabaseFault(error: unknown): boolean {
  return (
    isConnectionError(error) || (error instanceof pg.DatabaseError && !/^2[23](?!P05)/.test(error.code ?? ""))
  );
}

/**
 * Postgres before 17 refuses to use a value that was added to an enum in the same transaction. Here every type is new,
 * so it can have all its values from the start.
 */
function withWholeEnums(migrations: readonly Migration[]): Migration[] {
  const addition = /^ALTER TYPE ("\w+") ADD VALUE ('\w+');$/gm;
  const added = migrations.flatMap(({ sql }) => [...sql.matchAll(addition)]);
  const addedTo = (type: string): string =>
    added.map(([, name, value]) => (name === type ? `, ${value}` : "")).join("");
  return migrations.map((migration) => ({
    ...migration,
    sql: migration.sql
      .replace(addition, "")
      .replace(/^CREATE TYPE ("\w+") AS ENUM \([^)]*/gm, (start, type: string) => start + addedTo(type)),
  }));
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = "";
  const file = createReadStream(path);
  const text = file.pipe(createGunzip()).setEncoding("utf8");
  file.on("error", (error) => text.destroy(error));
  for await (const chunk of text as AsyncIterable<string>) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines) yield `${line}\n`;
  }
}

async function load(client: pg.Client, lines: AsyncGenerator<string>): Promise<void> {
  const next = async (): Promise<string> => {
    const line = await lines.next();
    if (line.done) throw new Error("the file ends too early");
    return line.value;
  };
  const first = await next();
  const header = backupHeader.safeParse(first.startsWith("{") && JSON.parse(first)).data;
  if (!header) throw new Error("it is not a backup");
  if (header.version !== BACKUP_VERSION)
    throw invalidFile("This backup was written by a newer arplab. Upgrade to restore it.");
  checkKnown(header.migrations, "The backup");
  await applyMigrations(
    client,
    withWholeEnums(readMigrations().filter(({ name }) => header.migrations.some((own) => own.name === name))),
  );

  for (const table of header.tables) {
    async function* rows(): AsyncGenerator<Buffer> {
      for (let line = await next(); line !== END_OF_TABLE; line = await next()) yield Buffer.from(line);
    }
    await pipeline(rows, client.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`)));
    const name = pg.escapeIdentifier(table.name);
    if (table.columns.includes("id"))
      await client.query(`SELECT setval(pg_get_serial_sequence($1, 'id'), max(id)) FROM ${name}`, [name]);
  }
  // gzip's checksum comes last.
  if (!(await lines.next()).done) throw new Error("there is more after its last table");
  await client.query("ANALYZE");
}

// A backup is gzip of: a line of JSON, then each table as a frame of lines in Postgres's COPY text format, ended by
// a line `\.`. The embedded Postgres comes with no pg_dump. The header names the migrations that the tables had, so
// a later arplab can rebuild that schema, load it and migrate on.
import pg from "pg";
import { z } from "zod";

export const BACKUP_FORMAT = "arplab-backup";
export const BACKUP_VERSION = 1;
export const END_OF_TABLE = "\\.\n";

/** Each after those that it refers to. Workers, jobs and the installed version belong to the running processes. */
export const BACKED_UP_TABLES = [
  "Member",
  "Token",
  "Catalog",
  "CatalogChunk",
  "Instance",
  "Experiment",
  "Variant",
  "Baseline",
  "Run",
  "RunLog",
  "RunDetail",
  "TraceChunk",
  "Design",
  "Report",
  "Request",
];

export const backupHeader = z.object({
  format: z.literal(BACKUP_FORMAT),
  version: z.number(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
});

export type BackupHeader = z.infer<typeof backupHeader>;

export function copyTarget({ name, columns }: BackupHeader["tables"][number]): string {
  return `${pg.escapeIdentifier(name)} (${columns.map((column) => pg.escapeIdentifier(column)).join(", ")})`;
}

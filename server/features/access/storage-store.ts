// What each member's data takes in the database. `pg_column_size` gives a value's size as stored, compressed, without
// reading it.
import { ArpError } from "../../../shared/errors.ts";
import { formatCount, formatMegabytes } from "../../../shared/limits.ts";
import { Prisma, type Queries } from "../../platform/database/client.ts";

/** A run's row, the header of its detail, and their entries in 14 indexes. */
const RUN_BYTES = 800;
/** The header of a chunk's row, and its entries in the indexes. */
const CHUNK_BYTES = 100;

function sizeOf(...columns: string[]): Prisma.Sql {
  return Prisma.raw(columns.map((column) => `coalesce(pg_column_size(${column}), 0)`).join(" + "));
}

/** A query for the `id`, `ownerId` and `bytes` of the experiments `e` that meet the condition. */
export function experimentSizes(where: Prisma.Sql): Prisma.Sql {
  const ofRuns = (table: string, bytes: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT e.id, ${bytes} FROM ${Prisma.raw(`"${table}"`)} part JOIN "Run" r ON r.id = "runId" JOIN chosen e ON e.id = "experimentId"`;
  return Prisma.sql`
    WITH chosen AS NOT MATERIALIZED (SELECT * FROM "Experiment" e WHERE ${where})
    SELECT id, "ownerId", bytes FROM chosen JOIN (
      SELECT id, sum(bytes)::float AS bytes FROM (
        SELECT id, ${sizeOf("name", "notes", '"instanceNames"')} AS bytes FROM chosen
        UNION ALL SELECT e.id, ${RUN_BYTES}::int FROM "Run" JOIN chosen e ON e.id = "experimentId"
        UNION ALL SELECT e.id, ${sizeOf("request", "snapshot")} FROM "Design" JOIN chosen e ON e.id = "experimentId"
        UNION ALL ${ofRuns("RunDetail", sizeOf("tour", "legs", "improvements"))}
        UNION ALL ${ofRuns("RunLog", sizeOf("stderr"))}
        UNION ALL ${ofRuns("TraceChunk", Prisma.sql`${CHUNK_BYTES}::int + ${sizeOf('"values"', "tours")}`)}
      ) parts GROUP BY id) sizes USING (id)`;
}

/** The same for uploads and catalogues. */
export function catalogSizes(where: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT id, "ownerId", (${sizeOf("skipped", "reading")} + (
      SELECT coalesce(sum(${CHUNK_BYTES}::int + ${sizeOf("names", "elements", "properties", '"fileRows"')}), 0)
      FROM "CatalogChunk" WHERE "catalogId" = id))::float AS bytes
    FROM "Catalog" WHERE ${where}`;
}

export interface OwnedBytes {
  readonly ownerId: number | null;
  readonly experimentBytes: number;
  readonly catalogBytes: number;
  readonly instanceBytes: number;
  readonly bytes: number;
  /** What the traces of unfinished runs will add, before compression. */
  readonly pendingBytes: number;
}

/** For each owner who meets the condition on `ownerId` and has something stored. */
export function ownedBytes(db: Queries, where: Prisma.Sql): Promise<OwnedBytes[]> {
  const sum = (kinds: string): Prisma.Sql =>
    Prisma.raw(`coalesce(sum(bytes) FILTER (WHERE kind ${kinds}), 0)`);
  return db.$queryRaw<OwnedBytes[]>`
    SELECT "ownerId", ${sum("= 'experiment'")} AS "experimentBytes", ${sum("= 'catalog'")} AS "catalogBytes",
      ${sum("= 'instance'")} AS "instanceBytes", ${sum("= 'pending'")} AS "pendingBytes", ${sum("<> 'pending'")} AS bytes
    FROM (
      SELECT 'experiment' AS kind, "ownerId", bytes FROM (${experimentSizes(where)}) e
      UNION ALL SELECT 'experiment', "ownerId", ${sizeOf("name", "notes", "experiments", "choices")} FROM "Report" WHERE ${where}
      UNION ALL SELECT 'catalog', "ownerId", bytes FROM (${catalogSizes(where)}) c
      UNION ALL SELECT 'instance', "ownerId", ${sizeOf("asteroids", "mission")} FROM "Instance" WHERE ${where}
      UNION ALL SELECT 'pending', e."ownerId", (8 + 2 * size)::float *
          CASE WHEN method = 'EXTERNAL' THEN v.budget - evaluations WHEN deterministic THEN 1 ELSE v.budget END
        FROM "Run" r JOIN (SELECT id, "ownerId" FROM "Experiment" WHERE ${where}) e ON e.id = r."experimentId"
          JOIN "Variant" v ON v.id = "variantId" JOIN "Instance" i ON i.name = "instanceName"
        WHERE status IN ('QUEUED', 'RUNNING') AND v.budget IS NOT NULL
    ) parts GROUP BY 1`;
}

/**
 * The last step of a transaction that stores or queues something: it throws if the owner would then pass their limit.
 * So a refusal stores nothing, and work that was accepted is never cut short.
 */
export async function checkStorage(tx: Queries, ownerId: number | null): Promise<void> {
  if (ownerId === null) return;
  // The lock makes requests that come together count each other.
  const [member] = await tx.$queryRaw<({ name: string; storageLimitMb: number } | undefined)[]>`
    SELECT name, "storageLimitMb" FROM "Member" WHERE id = ${ownerId} AND "storageLimitMb" IS NOT NULL FOR NO KEY UPDATE`;
  if (!member) return;
  const owned = (await ownedBytes(tx, Prisma.sql`"ownerId" = ${ownerId}`)).at(0);
  const needed = owned ? owned.bytes + owned.pendingBytes : 0;
  if (member.storageLimitMb > 0 && needed <= member.storageLimitMb * 1e6) return;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `With this and their unfinished runs, ${member.name} would store ${formatMegabytes(needed)}, and their storage limit is ` +
      `${formatCount(member.storageLimitMb)} MB. Delete experiments or uploads, or ask an admin to raise the limit.`,
  );
}

export async function databaseBytes(db: Queries): Promise<number> {
  const [{ bytes }] = await db.$queryRaw<
    { bytes: number }[]
  >`SELECT pg_database_size(current_database())::float AS bytes`;
  return bytes;
}

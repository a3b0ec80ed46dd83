import { batched } from "../../platform/database/batched.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";

/** An experiment or a design that workers have yet to finish. */
export interface OpenWork {
  readonly kind: "experiment" | "design";
  readonly id: number;
  readonly ownerId: number | null;
  /** Its runs by state. A design counts as one run. */
  readonly running: number;
  readonly paused: number;
  readonly queued: number;
}

const COUNTS = Prisma.sql`
  count(*) FILTER (WHERE status = 'RUNNING' AND "workerId" IS NOT NULL)::int AS running,
  count(*) FILTER (WHERE status = 'RUNNING' AND "workerId" IS NULL)::int AS paused,
  count(*) FILTER (WHERE status = 'QUEUED')::int AS queued`;

const load = batched<"all", OpenWork[]>(async (db) => {
  const rows = await driverQuery<OpenWork>(
    db,
    Prisma.sql`
    SELECT kind, id, "ownerId", running, paused, queued FROM (
      SELECT 'experiment' AS kind, e.id, "ownerId", "createdAt", running, paused, queued
      FROM (SELECT "experimentId", ${COUNTS} FROM "Run" WHERE status IN ('QUEUED', 'RUNNING') AND "idleSeconds" IS NULL GROUP BY 1) r
        JOIN "Experiment" e ON e.id = "experimentId"
      UNION ALL
      SELECT 'design', id, "ownerId", "createdAt", ${COUNTS} FROM "Design" WHERE status IN ('QUEUED', 'RUNNING') GROUP BY id
    ) work ORDER BY row_number() OVER (PARTITION BY "ownerId" ORDER BY "createdAt", id), "createdAt", id`,
  );
  return () => rows;
});

/** Each member's oldest first, then each member's second, and so on. External runs are no work for a worker. */
export function openWork(db: Database): Promise<OpenWork[]> {
  return load(db, "all");
}

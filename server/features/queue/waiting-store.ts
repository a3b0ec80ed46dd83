// Orders and bounds here are spelt so that only the index (status, experimentId, id) fits them. With any other, the
// cost would grow with the number of runs.
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";

const IN_ORDER = Prisma.sql`ORDER BY status, "experimentId", id LIMIT 1`;

/** A query for the id of the experiment's first waiting run that nobody else is claiming. */
export function nextRunOf(experimentId: number): Prisma.Sql {
  const waiting = Prisma.sql`('QUEUED', ${experimentId})`;
  return Prisma.sql`
    SELECT id FROM "Run" WHERE (status, "experimentId") >= ${waiting} AND (status, "experimentId") <= ${waiting}
    ${IN_ORDER} FOR NO KEY UPDATE SKIP LOCKED`;
}

function firstRunAfter(experimentId: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`SELECT * FROM "Run" WHERE (status, "experimentId") > ('QUEUED', ${experimentId}) ${IN_ORDER}`;
}

/** A query for the first waiting run of each experiment. It leaps from one experiment to the next. */
export const FIRST_WAITING_RUNS = Prisma.sql`
  WITH RECURSIVE first AS (
    (${firstRunAfter(Prisma.sql`0`)})
    UNION ALL
    SELECT next.* FROM first, LATERAL (${firstRunAfter(Prisma.sql`first."experimentId"`)}) next WHERE first.status = 'QUEUED')
  SELECT * FROM first WHERE status = 'QUEUED'`;

/** An experiment or a design that waits for a worker, with the settings of what it would do next. */
export interface WaitingWork extends Pick<Variant, "algorithm" | "budget" | "deterministic" | "parameters"> {
  readonly kind: "run" | "design";
  /** Of the experiment or the design. */
  readonly id: number;
  readonly ownerId: number | null;
  readonly size: number;
}

/** An external run, which has `idleSeconds`, waits for its own program and not for a worker. */
export const WAITING_WORK = Prisma.sql`
  SELECT 'run' AS kind, e.id, e."ownerId", e."createdAt", algorithm, v.budget, deterministic, parameters, size
  FROM (${FIRST_WAITING_RUNS}) r JOIN "Experiment" e ON e.id = r."experimentId"
    JOIN "Variant" v ON v.id = r."variantId" JOIN "Instance" i ON i.name = r."instanceName"
  WHERE "idleSeconds" IS NULL
  UNION ALL
  SELECT 'design', id, "ownerId", "createdAt", '', NULL, false, request->'settings', 0 FROM "Design" WHERE status = 'QUEUED'`;

/** The oldest first. */
export function waitingWork(db: Database): Promise<WaitingWork[]> {
  return driverQuery(db, Prisma.sql`${WAITING_WORK} ORDER BY "createdAt", id`);
}

// The Run table is the truth, and a job only tells a worker to look at a run. A job too many is harmless, because a
// run is claimed atomically, so whoever is in doubt adds one.
import { Prisma, type Queries } from "../../platform/database/client.ts";

export const TASK = "run";

/**
 * A query that adds a job for each QUEUED row of `runs`. Its priority is its place in this batch, so the first runs
 * of a new experiment go before the thousandth of an old one. Priorities have 16 bits: four runs share each.
 */
export function addJobs(runs: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
      SELECT ROW(${TASK}, json_build_object('runId', id), NULL, NULL, NULL, 'run:' || id,
        least(32767, (row_number() OVER (ORDER BY id) - 1) / 4), NULL)::graphile_worker.job_spec
      FROM (${runs}) runs WHERE status = 'QUEUED'))`;
}

/** An external run, which has `idleSeconds`, waits for its own program and not for a worker. */
export async function enqueue(db: Queries, where: Prisma.Sql): Promise<void> {
  await db.$executeRaw(
    addJobs(Prisma.sql`SELECT id, status FROM "Run" WHERE "idleSeconds" IS NULL AND ${where}`),
  );
}

/** A backup holds no jobs, so the runs that were waiting in it have none. */
export function enqueueOrphans(db: Queries): Promise<void> {
  return enqueue(
    db,
    Prisma.sql`status = 'QUEUED' AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE key = 'run:' || "Run".id)`,
  );
}

/** Drops the waiting jobs of the QUEUED runs that match `where`. */
export async function dequeue(db: Queries, where: Prisma.Sql): Promise<void> {
  await db.$executeRaw`
    SELECT count(*) FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs
      WHERE key IN (SELECT 'run:' || id FROM "Run" WHERE status = 'QUEUED' AND ${where})))`;
}

export function ofExperiment(id: number): Prisma.Sql {
  return Prisma.sql`"experimentId" = ${id}`;
}

export function withIds(ids: readonly number[]): Prisma.Sql {
  return Prisma.sql`id = ANY(${ids}::int[])`;
}

// Every server and worker does this every few seconds. Each step is idempotent, so they need not take turns.
import { recoverDesigns } from "../features/design/queue-store.ts";
import { enqueue, withIds } from "../features/queue/jobs.ts";
import { LEASE } from "../features/queue/worker-store.ts";
import { ANNOUNCE_RUN } from "../features/runs/snapshot-store.ts";
import { notify } from "../platform/database/change-feed.ts";
import { Prisma, type Database } from "../platform/database/client.ts";
import { log } from "../platform/log.ts";
import { MAX_FAILURES, releaseRuns } from "./leases.ts";

export const RECOVERY_INTERVAL_MS = 4000;

/**
 * While Postgres was down nobody could renew a lease, so live workers get a moment to do that first. A locked row waits
 * for the next turn, which rules out a deadlock.
 */
function expiredRuns(external: boolean): Prisma.Sql {
  return Prisma.sql`id IN (
    SELECT id FROM "Run" WHERE status = 'RUNNING' AND "leaseUntil" < now() AND ("idleSeconds" IS NOT NULL) = ${external}
      AND pg_postmaster_start_time() < now() - interval '5 seconds' FOR NO KEY UPDATE SKIP LOCKED)`;
}

export async function recover(db: Database): Promise<void> {
  const reason = `Its worker was lost ${MAX_FAILURES.lost} times while running it.`;
  const runs = await releaseRuns(db, expiredRuns(false), {
    reason,
    limit: MAX_FAILURES.lost,
  });
  if (runs > 0) log.warn({ runs }, "took runs back from a lost worker");

  await db.$executeRaw`
    WITH run AS (
      UPDATE "Run" SET status = 'CANCELLED', "finishedAt" = now(), error = 'Abandoned: no tour came for ' || "idleSeconds" || ' s.'
      WHERE ${expiredRuns(true)} RETURNING id, "experimentId")
    SELECT ${ANNOUNCE_RUN} FROM run`;

  // Queued external runs wait for as long as their program keeps any run of the experiment alive.
  await db.$executeRaw`
    WITH run AS (
      UPDATE "Run" SET status = 'CANCELLED', "finishedAt" = now(), error = 'Abandoned: its program never started it.'
      WHERE id IN (
        SELECT id FROM "Run" WHERE status = 'QUEUED' AND "experimentId" IN (
          SELECT "experimentId" FROM "Run" WHERE "experimentId" IN (
            SELECT "experimentId" FROM "Run" WHERE status = 'QUEUED' AND "leaseUntil" < now() AND "idleSeconds" IS NOT NULL)
          GROUP BY 1 HAVING max("leaseUntil") < now() AND NOT bool_or(status = 'RUNNING'))
        FOR NO KEY UPDATE SKIP LOCKED)
      RETURNING id, "experimentId")
    SELECT ${ANNOUNCE_RUN} FROM run`;

  // A job that was taken, but whose run was never claimed. graphile-worker would leave it locked for four hours.
  const stranded = await db.$queryRaw<{ id: number }[]>`
    SELECT r.id FROM graphile_worker.jobs job JOIN "Run" r ON r.id = split_part(job.key, ':', 2)::int
    WHERE job.locked_at < now() - ${LEASE} AND job.key LIKE 'run:%' AND r.status = 'QUEUED'`;
  if (stranded.length > 0) await enqueue(db, withIds(stranded.map(({ id }) => id)));

  await recoverDesigns(db);
  await removeWorkers(db, Prisma.sql`"seenAt" < now() - 2 * ${LEASE}`);
}

/** Removes workers, with the jobs that they held. Those were replaced when their runs went back to the queue. */
export async function removeWorkers(db: Database, where: Prisma.Sql): Promise<void> {
  const gone = await db.$executeRaw`
    WITH gone AS (DELETE FROM "Worker" WHERE ${where} RETURNING id)
    SELECT graphile_worker.force_unlock_workers(ARRAY[id]) FROM gone`;
  if (gone === 0) return;
  await db.$executeRaw`
    SELECT count(*) FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs WHERE key IS NULL AND attempts >= max_attempts))`;
  await notify(db, "workers");
}

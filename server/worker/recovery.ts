// Every server and worker does this every few seconds. Each step is idempotent, so they need not take turns.
import { tidyDesigns } from "../features/design/finish.ts";
import { ADD_JOB } from "../features/queue/jobs.ts";
import { FIRST_WAITING_RUNS, WAITING_WORK } from "../features/queue/waiting-store.ts";
import { LEASE } from "../features/queue/worker-store.ts";
import { ANNOUNCE_RUN } from "../features/runs/snapshot-store.ts";
import { notify } from "../platform/database/change-feed.ts";
import { Prisma, type Database } from "../platform/database/client.ts";
import { log } from "../platform/log.ts";
import type { Work } from "./attempt.ts";
import { DESIGNS } from "./design-work.ts";
import { release } from "./leases.ts";
import { RUNS } from "./run-work.ts";

export const RECOVERY_INTERVAL_MS = 4000;
export const WORK: Record<"run" | "design", Work> = { run: RUNS, design: DESIGNS };

/** Work whose worker was lost is most likely not to blame. */
const MAX_LOSSES = 8;
const EXTERNAL = Prisma.sql`"idleSeconds" IS NOT NULL`;

/**
 * While Postgres was down nobody could renew a lease, so live workers get a moment to do that first. A locked row waits
 * for the next turn, which rules out a deadlock.
 */
function expired({ table }: Work): Prisma.Sql {
  return Prisma.sql`id IN (
    SELECT id FROM ${table} WHERE status = 'RUNNING' AND "leaseUntil" < now()
      AND pg_postmaster_start_time() < now() - interval '5 seconds' FOR NO KEY UPDATE SKIP LOCKED)`;
}

export async function recover(db: Database): Promise<void> {
  const failure = { reason: `Its worker was lost ${MAX_LOSSES} times while running it.`, limit: MAX_LOSSES };
  const runs = await release(db, RUNS, Prisma.sql`NOT ${EXTERNAL} AND ${expired(RUNS)}`, failure);
  const designs = await release(db, DESIGNS, expired(DESIGNS), failure);
  if (runs + designs > 0) log.warn({ runs, designs }, "took work back from a lost worker");
  await cancelAbandonedRuns(db);
  await removeWorkers(db, Prisma.sql`"seenAt" < now() - 2 * ${LEASE}`);
  await callIfNeeded(db);
  await tidyDesigns(db);
}

/** A job can be lost with its worker or in a crash, and a backup holds none. */
export async function callIfNeeded(db: Database): Promise<void> {
  await db.$executeRaw`
    SELECT ${ADD_JOB} WHERE EXISTS (${WAITING_WORK})
      AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE locked_at IS NULL AND attempts = 0)`;
}

async function cancelAbandonedRuns(db: Database): Promise<void> {
  await db.$executeRaw`
    WITH run AS (
      UPDATE "Run" SET status = 'CANCELLED', "finishedAt" = now(), error = 'Abandoned: no tour came for ' || "idleSeconds" || ' s.'
      WHERE ${EXTERNAL} AND ${expired(RUNS)} RETURNING id, "experimentId")
    SELECT ${ANNOUNCE_RUN} FROM run`;

  // Queued external runs wait for as long as their program keeps any run of the experiment alive.
  await db.$executeRaw`
    WITH run AS (
      UPDATE "Run" SET status = 'CANCELLED', "finishedAt" = now(), error = 'Abandoned: its program never started it.'
      WHERE id IN (
        SELECT id FROM "Run" WHERE status = 'QUEUED' AND "experimentId" IN (
          SELECT "experimentId" FROM "Run" WHERE "experimentId" IN (
            SELECT "experimentId" FROM (${FIRST_WAITING_RUNS}) r WHERE "leaseUntil" < now() AND ${EXTERNAL})
          GROUP BY 1 HAVING max("leaseUntil") < now() AND NOT bool_or(status = 'RUNNING'))
        FOR NO KEY UPDATE SKIP LOCKED)
      RETURNING id, "experimentId")
    SELECT ${ANNOUNCE_RUN} FROM run`;
}

/** The jobs that they held call other workers. */
export async function removeWorkers(db: Database, where: Prisma.Sql): Promise<void> {
  const gone = await db.$executeRaw`
    WITH gone AS (DELETE FROM "Worker" WHERE ${where} RETURNING id)
    SELECT graphile_worker.force_unlock_workers(ARRAY[id]) FROM gone`;
  if (gone > 0) await notify(db, "workers");
}

// A design is queued, claimed and leased as a run is. It cannot be a run, because it has no instance until it ends.
import { CHANNEL } from "../../platform/database/change-feed.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { TASK } from "../queue/jobs.ts";
import { LEASE } from "../queue/worker-store.ts";
import { findDesign, type DesignRow, type DesignSnapshot } from "./store.ts";

const MAX_ATTEMPTS = 8;
const ANNOUNCE = Prisma.sql`pg_notify(${CHANNEL}, 'design:' || id)::text`;

/** Adds a job for each waiting design that has none, or whose job was taken by a worker that is gone. */
export async function enqueueDesigns(db: Database): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${TASK}, json_build_object('designId', id), job_key => 'design:' || id)
    FROM "Design" WHERE status = 'QUEUED' AND NOT EXISTS (
      SELECT FROM graphile_worker.jobs WHERE key = 'design:' || "Design".id AND locked_at IS NULL)`;
}

/** Null if it is no longer waiting, or if the installation has moved to another version. */
export async function claimDesign(db: Database, id: number): Promise<DesignRow | null> {
  const [claim] = await db.$queryRaw<{ attempt: number }[]>`
    UPDATE "Design" SET status = 'RUNNING', attempt = attempt + 1, "leaseUntil" = now() + ${LEASE}, snapshot = NULL
    WHERE id = ${id} AND status = 'QUEUED'
      AND EXISTS (SELECT FROM "Installation" WHERE "programVersion" = ${PROGRAM_VERSION})
    RETURNING attempt, ${ANNOUNCE}`;
  const design = claim && (await findDesign(db, id));
  return design ? { ...design, attempt: claim.attempt } : null;
}

/** Renews the lease, with a new snapshot if there is one. False if the design was stopped, or given to another worker. */
export async function saveProgress(
  db: Database,
  { id, attempt }: DesignRow,
  snapshot?: DesignSnapshot,
): Promise<boolean> {
  const json = snapshot ? JSON.stringify(snapshot) : null;
  const saved = await db.$queryRaw<unknown[]>`
    UPDATE "Design" SET snapshot = coalesce(${json}::jsonb, snapshot), "leaseUntil" = now() + ${LEASE}
    WHERE id = ${id} AND attempt = ${attempt} AND status = 'RUNNING' RETURNING ${ANNOUNCE}`;
  return saved.length > 0;
}

/** Puts a design back in the queue or, with an error, gives it up. */
export async function releaseDesign(db: Database, { id, attempt }: DesignRow, error?: string): Promise<void> {
  await db.$queryRaw`
    UPDATE "Design" SET status = ${error ? "FAILED" : "QUEUED"}::"Status", error = ${error ?? null}, snapshot = NULL
    WHERE id = ${id} AND attempt = ${attempt} AND status = 'RUNNING' RETURNING ${ANNOUNCE}`;
  await enqueueDesigns(db);
}

/** Takes designs back from lost workers, and forgets those that ended a day ago with nothing to show. */
export async function recoverDesigns(db: Database): Promise<void> {
  await db.$queryRaw`
    UPDATE "Design" SET status = CASE WHEN attempt < ${MAX_ATTEMPTS} THEN 'QUEUED' ELSE 'FAILED' END::"Status",
      error = CASE WHEN attempt >= ${MAX_ATTEMPTS} THEN 'Its worker was lost too often while running it.' END
    WHERE status = 'RUNNING' AND "leaseUntil" < now() AND pg_postmaster_start_time() < now() - interval '5 seconds'
    RETURNING ${ANNOUNCE}`;
  await db.$executeRaw`
    DELETE FROM "Design" WHERE status IN ('FAILED', 'CANCELLED') AND "experimentId" IS NULL
      AND coalesce("leaseUntil", "createdAt") < now() - interval '1 day'`;
  await enqueueDesigns(db);
}

// A worker holds a run under a lease, which it renews while it lives. Every change here is one statement.
import type pg from "pg";
import { addJobs } from "../features/queue/jobs.ts";
import { LEASE } from "../features/queue/worker-store.ts";
import { ANNOUNCE_RUN } from "../features/runs/snapshot-store.ts";
import { driverQuery, Prisma, type Database } from "../platform/database/client.ts";
import type { Variant } from "../platform/database/generated/client.ts";
import { PROGRAM_VERSION } from "../platform/paths.ts";

/** A run that throws will most likely throw again. One whose worker was lost is most likely not to blame. */
export const MAX_FAILURES = { thrown: 3, lost: 8 };

export interface Claim extends Pick<
  Variant,
  "method" | "algorithm" | "informed" | "parameters" | "budget" | "start"
> {
  readonly id: number;
  readonly attempt: number;
  readonly seed: number;
  readonly objective: string;
  readonly instanceName: string;
  readonly instanceFingerprint: string;
}

/**
 * Null if the run is no longer waiting, or if the installation has moved to another version. It does not wait for the
 * disk: a claim that a crash undoes leaves the run QUEUED, and this attempt is then refused.
 */
export async function claimRun(db: Database, runId: number, workerId: string): Promise<Claim | null> {
  const [claim] = await driverQuery<Claim>(
    db,
    Prisma.sql`
    WITH run AS (
      UPDATE "Run" r SET status = 'RUNNING', attempt = attempt + 1, "workerId" = ${workerId}, "startedAt" = now(),
        "leaseUntil" = now() + ${LEASE}, "programVersion" = ${PROGRAM_VERSION}
      FROM "Variant" v, "Instance" i
      WHERE r.id = ${runId} AND status = 'QUEUED' AND v.id = r."variantId" AND i.name = r."instanceName"
        AND EXISTS (SELECT FROM "Installation" WHERE "programVersion" = ${PROGRAM_VERSION})
      RETURNING r.id, r."experimentId", attempt, seed, objective, "instanceName", i.fingerprint AS "instanceFingerprint",
        method, algorithm, informed, parameters, budget, start)
    SELECT *, ${ANNOUNCE_RUN}, set_config('synchronous_commit', 'off', true) FROM run`,
    "prepared",
  );
  return claim ?? null;
}

/** The condition under which a worker may still write to a run. */
export function isCurrentAttempt({ attempt }: Claim): Prisma.Sql {
  return Prisma.sql`attempt = ${attempt}`;
}

/** Returns the claims that still hold. A row that is locked is renewed next time, which rules out a deadlock. */
export async function renewLeases(pool: pg.Pool, claims: readonly Claim[]): Promise<Claim[]> {
  const held = Prisma.sql`status = 'RUNNING' AND (id, attempt) IN (
    SELECT * FROM unnest(${claims.map(({ id }) => id)}::int[], ${claims.map(({ attempt }) => attempt)}::int[]))`;
  const { text, values } = Prisma.sql`
    WITH renewed AS (
      UPDATE "Run" SET "leaseUntil" = now() + ${LEASE}
      WHERE id IN (SELECT id FROM "Run" WHERE ${held} FOR NO KEY UPDATE SKIP LOCKED))
    SELECT id, attempt FROM "Run" WHERE ${held}`;
  const { rows } = await pool.query<{ id: number; attempt: number }>(text, values);
  return claims.filter((claim) =>
    rows.some(({ id, attempt }) => id === claim.id && attempt === claim.attempt),
  );
}

interface Failure {
  readonly reason: string;
  readonly limit: number;
}

/** Puts RUNNING runs back in the queue, or fails those that have failed too often. Returns how many there were. */
export function releaseRuns(db: Database, where: Prisma.Sql, failure?: Failure): Promise<number> {
  const givenUp = failure ? Prisma.sql`failures + 1 >= ${failure.limit}` : Prisma.sql`false`;
  return db.$executeRaw`
    WITH run AS (
      UPDATE "Run" SET failures = failures + ${failure ? 1 : 0}, progress = 0,
        status = CASE WHEN ${givenUp} THEN 'FAILED' ELSE 'QUEUED' END::"Status",
        error = CASE WHEN ${givenUp} THEN ${failure?.reason ?? null} END,
        "finishedAt" = CASE WHEN ${givenUp} THEN now() END
      WHERE status = 'RUNNING' AND ${where}
      RETURNING id, "experimentId", status)
    SELECT ${ANNOUNCE_RUN}, (${addJobs(Prisma.sql`SELECT * FROM run`)}) FROM run`;
}

// The life cycle of all that a worker does. It claims a row of Run or Design, and holds it under a lease, which it
// renews while it lives. Every change here is one statement.
import type pg from "pg";
import { ADD_JOB } from "../features/queue/jobs.ts";
import { LEASE } from "../features/queue/worker-store.ts";
import { driverQuery, Prisma, type Database } from "../platform/database/client.ts";
import { PROGRAM_VERSION } from "../platform/paths.ts";

/** What differs between the tables of work. */
export interface WorkTable {
  readonly table: Prisma.Sql;
  /** A query for the id of the row to claim next, for the experiment or design with this id. */
  next(id: number): Prisma.Sql;
  /** A query over the row `claimed`, for what it takes to compute it. */
  readonly settings: Prisma.Sql;
  /** An assignment that takes its progress back to 0. The best that it has found stays. */
  readonly restart: Prisma.Sql;
  /** In the select list of a query over changed rows, it announces each. */
  readonly announce: Prisma.Sql;
}

export interface Claim {
  readonly id: number;
  readonly attempt: number;
}

/**
 * Null if nothing of it waits, or if the installation has moved to another version. `pool` need not wait for the disk:
 * a claim that a crash undoes leaves the row QUEUED, and this attempt is then refused.
 */
export async function claim(
  pool: pg.Pool,
  work: WorkTable,
  id: number,
  workerId: string,
): Promise<Claim | null> {
  const statement = Prisma.sql`
    WITH claimed AS (
      UPDATE ${work.table} SET status = 'RUNNING', attempt = attempt + 1, "workerId" = ${workerId}, "startedAt" = now(),
        "leaseUntil" = now() + ${LEASE}, "programVersion" = ${PROGRAM_VERSION}
      WHERE id = (${work.next(id)}) AND status = 'QUEUED'
        AND EXISTS (SELECT FROM "Installation" WHERE "programVersion" = ${PROGRAM_VERSION})
      RETURNING *)
    SELECT *, ${work.announce} FROM (${work.settings}) settings`;
  return (await driverQuery<Claim>(pool, statement, "prepared")).at(0) ?? null;
}

/** The condition under which a worker may still write to a row. */
export function isHeld({ id, attempt }: Claim): Prisma.Sql {
  return Prisma.sql`id = ${id} AND attempt = ${attempt} AND status = 'RUNNING'`;
}

/**
 * Returns the claims that still hold. A paused one has no `workerId`. A row that is locked is renewed next time, which
 * rules out a deadlock.
 */
export function renewLeases(
  pool: pg.Pool,
  { table }: WorkTable,
  claims: readonly (Claim & { workerId: string | null })[],
): Promise<Claim[]> {
  const held = Prisma.sql`
    SELECT own.* FROM ${table} work JOIN json_to_recordset(${JSON.stringify(claims)}) own(id int, attempt int, "workerId" text)
      USING (id, attempt) WHERE status = 'RUNNING'`;
  return driverQuery(
    pool,
    Prisma.sql`
    WITH renewed AS (
      UPDATE ${table} work SET "leaseUntil" = now() + ${LEASE}, "workerId" = held."workerId"
      FROM (${held} FOR NO KEY UPDATE OF work SKIP LOCKED) held WHERE work.id = held.id)
    ${held}`,
  );
}

export interface Failure {
  readonly reason: string;
  /** It is given up when it has failed this often. */
  readonly limit: number;
}

/** Puts RUNNING rows back in the queue, or fails those that have failed too often. Returns how many there were. */
export function release(
  db: Database,
  work: WorkTable,
  where: Prisma.Sql,
  failure?: Failure,
): Promise<number> {
  const givenUp = failure ? Prisma.sql`failures + 1 >= ${failure.limit}` : Prisma.sql`false`;
  return db.$executeRaw`
    WITH released AS (
      UPDATE ${work.table} SET failures = failures + ${failure ? 1 : 0}, ${work.restart},
        status = CASE WHEN ${givenUp} THEN 'FAILED' ELSE 'QUEUED' END::"Status",
        error = CASE WHEN ${givenUp} THEN ${failure?.reason ?? null} END,
        "finishedAt" = CASE WHEN ${givenUp} THEN now() END
      WHERE status = 'RUNNING' AND ${where} RETURNING *)
    SELECT ${work.announce}, (SELECT id FROM ${ADD_JOB}) FROM released`;
}

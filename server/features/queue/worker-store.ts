import { hostname } from "node:os";
import { ArpError } from "../../../shared/errors.ts";
import { batched } from "../../platform/database/batched.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import type { Worker } from "../../platform/database/generated/client.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";

/** How long a worker keeps its work, and counts as alive, after its last heartbeat. */
const LEASE_SECONDS = 15;
export const LEASE = Prisma.raw(`interval '${LEASE_SECONDS} seconds'`);

/** A server sets the version that workers must have. Anyone else sets it only if there is none. */
export async function recordVersion(db: Database, role: "server" | "worker"): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Installation" (id, "programVersion") VALUES (1, ${PROGRAM_VERSION})
    ON CONFLICT (id) DO UPDATE SET "programVersion" = excluded."programVersion" WHERE ${role === "server"}`;
}

export async function checkVersion(db: Database): Promise<void> {
  const { programVersion } = await db.installation.findUniqueOrThrow({ where: { id: 1 } });
  if (programVersion === PROGRAM_VERSION) return;
  throw new ArpError(
    "STARTUP_FAILED",
    `This worker is arplab ${PROGRAM_VERSION}, but the server that started last is ${programVersion}, so it takes ` +
      "no runs. Install the same version on both, and start the server first.",
  );
}

/** Returns how many threads all living workers have. */
export async function recordHeartbeat(db: Database, id: string, threads: number): Promise<number> {
  const [{ others }] = await db.$queryRaw<{ others: number }[]>`
    WITH own AS (
      INSERT INTO "Worker" (id, host, threads, "programVersion") VALUES (${id}, ${hostname()}, ${threads}, ${PROGRAM_VERSION})
      ON CONFLICT (id) DO UPDATE SET "seenAt" = now())
    SELECT coalesce(sum(threads), 0)::int AS others FROM "Worker" WHERE id <> ${id} AND "seenAt" > now() - ${LEASE}`;
  return threads + others;
}

export interface LiveWorker extends Worker {
  readonly running: number;
}

const loadWorkers = batched<"all", LiveWorker[]>(async (db) => {
  // A thread starts on the next run while the last is still being stored.
  const workers = await db.$queryRaw<LiveWorker[]>`
    SELECT w.*, least(threads,
      (SELECT count(*) FROM "Run" WHERE status = 'RUNNING' AND "workerId" = w.id) +
      (SELECT count(*) FROM "Design" WHERE status = 'RUNNING' AND "workerId" = w.id))::int AS running
    FROM "Worker" w WHERE "seenAt" > now() - ${LEASE} ORDER BY "startedAt"`;
  return () => workers;
});

/** Callers in one tick share the query. */
export function liveWorkers(db: Database): Promise<LiveWorker[]> {
  return loadWorkers(db, "all");
}

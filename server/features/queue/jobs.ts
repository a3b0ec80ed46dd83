// The tables are the truth, and a job only calls one idle thread to look at them. That thread calls the next, and each
// works until nothing waits. So a job too many is harmless, and whoever is in doubt adds one.
import { Prisma, type Queries } from "../../platform/database/client.ts";

export const TASK = "run";
export const ADD_JOB = Prisma.sql`graphile_worker.add_job(${TASK})`;

/** In a transaction, they hear of it on commit. */
export async function callWorkers(db: Queries): Promise<void> {
  await db.$executeRaw`SELECT FROM ${ADD_JOB}`;
}

export function ofExperiment(id: number): Prisma.Sql {
  return Prisma.sql`"experimentId" = ${id}`;
}

export function withIds(ids: readonly number[]): Prisma.Sql {
  return Prisma.sql`id = ANY(${ids}::int[])`;
}

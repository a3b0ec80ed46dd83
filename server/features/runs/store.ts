import type { Solution } from "../../../shared/problem/tour.ts";
import { batched, oneBy } from "../../platform/database/batched.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Run, RunLog, Status } from "../../platform/database/generated/client.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";
import { unpackLegs, unpackTour } from "./codec.ts";

/** A run with its detail, read in one statement so that value, tour and legs belong together. */
export interface RunRow extends Run {
  readonly packedTour: Uint8Array | null;
  readonly packedLegs: Uint8Array | null;
  readonly packedImprovements: Uint8Array | null;
}

export function hasEnded(status: Status): boolean {
  return status !== "QUEUED" && status !== "RUNNING";
}

export function solutionOf(run: RunRow): Solution | null {
  const [tour, legs] = [unpackTour(run.packedTour), unpackLegs(run.packedLegs)];
  return tour && legs && run.bestValue !== null ? { value: run.bestValue, tour, legs } : null;
}

/** `runs` is a query for rows of Run; `order` refers to them as `r`. */
export function selectRuns(db: Database, runs: Prisma.Sql, order = Prisma.sql`r.id`): Promise<RunRow[]> {
  return driverQuery(
    db,
    Prisma.sql`
    SELECT r.*, d.tour AS "packedTour", d.legs AS "packedLegs", d.improvements AS "packedImprovements"
    FROM (${runs}) r LEFT JOIN "RunDetail" d ON d."runId" = r.id ORDER BY ${order}`,
  );
}

export const runById = batched<number, RunRow | null>(async (db, ids) =>
  oneBy(await selectRuns(db, Prisma.sql`SELECT * FROM "Run" WHERE id = ANY(${ids}::int[])`), ({ id }) => id),
);

export async function requireRun(db: Database, id: string | number, field = "id"): Promise<RunRow> {
  return requireFound(await runById(db, toRowId(String(id))), "run", id, field);
}

export const logOf = batched<number, RunLog | null>(async (db, ids) =>
  oneBy(await db.runLog.findMany({ where: { runId: { in: ids } } }), ({ runId }) => runId),
);

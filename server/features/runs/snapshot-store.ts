import { OBJECTIVE_REVISION } from "../../../shared/problem/objective.ts";
import type { Provenance } from "../../../shared/provenance.ts";
import { CHANNEL } from "../../platform/database/change-feed.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { PackedChunk, PackedDetail } from "./codec.ts";

/** A run as it stands, ready to be stored. */
export interface Snapshot {
  readonly completed: boolean;
  readonly progress: number;
  readonly evaluations: number;
  readonly bestValue: number | null;
  readonly seconds: number | null;
  /** Null leaves the stored one as it is. */
  readonly detail: PackedDetail | null;
  /** Evaluations that are not stored yet. */
  readonly chunks: readonly PackedChunk[];
  readonly planner?: { readonly legsSolved: number; readonly work: number; readonly proved: boolean };
  readonly requestId?: string;
  /** For a run of a built-in algorithm or the planner. */
  readonly provenance?: Provenance;
}

/** In the select list of a query over changed runs, it announces each. */
export const ANNOUNCE_RUN = Prisma.sql`pg_notify(${CHANNEL}, 'run:' || id || ' experiment:' || "experimentId")::text`;

/**
 * Stores a snapshot if the run is RUNNING and `fence` holds, and says whether it did. One statement and no open
 * transaction: a process that is paused in the middle holds no lock.
 */
export async function saveSnapshot(
  db: Database,
  runId: number,
  fence: Prisma.Sql,
  snapshot: Snapshot,
): Promise<boolean> {
  const { completed, detail, chunks, planner, provenance } = snapshot;
  const hasNewValues = detail !== null || chunks.length > 0;
  const steps = [
    Prisma.sql`run AS (
      UPDATE "Run" SET progress = ${snapshot.progress}, evaluations = ${snapshot.evaluations},
        "bestValue" = ${snapshot.bestValue}, seconds = ${snapshot.seconds}, "legsSolved" = ${planner?.legsSolved ?? null},
        work = ${planner?.work ?? null}, proved = ${planner?.proved ?? false},
        revision = ${provenance?.revision ?? null},
        "effectiveParameters" = ${provenance ? JSON.stringify(provenance.parameters) : null}::jsonb,
        "objectiveRevision" = coalesce(${hasNewValues ? OBJECTIVE_REVISION : null}::int, "objectiveRevision"),
        "leaseUntil" = coalesce(now() + "idleSeconds" * interval '1 second', "leaseUntil")
        ${completed ? Prisma.sql`, status = 'COMPLETED', "finishedAt" = now(), error = NULL` : Prisma.empty}
      WHERE id = ${runId} AND status = 'RUNNING' AND ${fence} RETURNING id, "experimentId")`,
  ];
  if (detail) {
    steps.push(Prisma.sql`detail AS (
      INSERT INTO "RunDetail" ("runId", tour, legs, improvements)
      SELECT id, ${detail.tour}, ${detail.legs}, ${detail.improvements} FROM run
      ON CONFLICT ("runId") DO UPDATE SET tour = excluded.tour, legs = excluded.legs, improvements = excluded.improvements)`);
  }
  if (chunks.length > 0) {
    const rows = chunks.map(
      (chunk) => Prisma.sql`(${chunk.firstEvaluation}::int, ${chunk.values}::bytea, ${chunk.tours}::bytea)`,
    );
    steps.push(Prisma.sql`trace AS (
      INSERT INTO "TraceChunk" ("runId", "firstEvaluation", "values", tours, "requestId")
      SELECT id, chunk.*, ${snapshot.requestId ?? null} FROM run, (VALUES ${Prisma.join(rows)}) chunk)`);
  }
  const statement = Prisma.sql`WITH ${Prisma.join(steps)} SELECT ${ANNOUNCE_RUN} FROM run`;
  return (await driverQuery(db, statement, chunks.length <= 1 ? "prepared" : undefined)).length > 0;
}

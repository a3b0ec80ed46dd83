import { batched, batchedWith, groupBy, oneBy, readInGroups } from "../../platform/database/batched.ts";
import { driverQuery, Prisma } from "../../platform/database/client.ts";
import { toDoubles, toPositions } from "../../platform/database/packing.ts";
import type { PackedChunk } from "./codec.ts";
import type { RunRow } from "./store.ts";

/** At most 16 MB of tours. */
const EVALUATIONS_PER_QUERY = 8000;

interface TracePage {
  /** 1-based. */
  readonly from: number;
  readonly first: number;
  /** Without, every tour is empty. */
  readonly withTours: boolean;
}

export interface PackedEvaluation {
  readonly evaluation: number;
  readonly value: number;
  readonly tour: Uint16Array;
}

/** How many evaluations `traceOf` will give. A worker stores them at the end, and an external run as it goes. */
export function traceLength(run: RunRow, from: number, first: number): number {
  const stored = run.status === "COMPLETED" || run.idleSeconds !== null ? run.evaluations : 0;
  return Math.max(0, Math.min(first, stored - from + 1));
}

function unpack(chunk: PackedChunk): PackedEvaluation[] {
  const [values, tours] = [toDoubles(chunk.values), toPositions(chunk.tours)];
  const size = tours.length / values.length;
  return Array.from(values, (value, index) => ({
    evaluation: chunk.firstEvaluation + index,
    value,
    tour: tours.subarray(index * size, (index + 1) * size),
  }));
}

/** Postgres cuts the chunks, so that no more is read than is asked for. */
export const traceOf = batchedWith<number, TracePage, PackedEvaluation[]>(
  async (db, ids, { from, first, withTours }) => {
    const runsPerQuery = Math.ceil(EVALUATIONS_PER_QUERY / Math.max(1, first));
    const traces = await readInGroups(ids, runsPerQuery, async (group) => {
      const chunks = await driverQuery<PackedChunk & { runId: number }>(
        db,
        Prisma.sql`
        SELECT "runId", "firstEvaluation" + skipped AS "firstEvaluation",
          substring("values", 8 * skipped + 1, 8 * taken) AS "values",
          CASE WHEN ${withTours} THEN substring(tours, width * skipped + 1, width * taken) ELSE '' END AS tours
        FROM "TraceChunk",
          LATERAL (SELECT octet_length("values") / 8 AS held, greatest(0, ${from} - "firstEvaluation") AS skipped) a,
          LATERAL (SELECT octet_length(tours) / nullif(held, 0) AS width,
            least(held, ${from + first} - "firstEvaluation") - skipped AS taken) b
        WHERE "runId" = ANY(${group}::int[]) AND "firstEvaluation" < ${from + first} AND taken > 0 ORDER BY 2`,
      );
      return [...groupBy(chunks, ({ runId }) => runId)].map(
        ([id, own]) => [id, own.flatMap(unpack)] as const,
      );
    });
    const byRun = new Map(traces);
    return (id) => byRun.get(id) ?? [];
  },
);

export const toursDigestOf = batched<number, string | null>(async (db, ids) => {
  const rows = await driverQuery<{ runId: number; digest: string }>(
    db,
    Prisma.sql`
    SELECT "runId", encode(sha256(string_agg(tours, '' ORDER BY "firstEvaluation")), 'hex') AS digest
    FROM "TraceChunk" WHERE "runId" = ANY(${ids}::int[]) GROUP BY 1`,
  );
  const byRun = oneBy(rows, ({ runId }) => runId);
  return (id) => byRun(id)?.digest ?? null;
});

import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import type { Parameters } from "../../../shared/algorithms/parameters.ts";
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import { MAX_RUNS } from "../experiments/draft.ts";

/** The runs of a variant that one code made with one set of parameters, on instances of one size. */
export interface Batch {
  readonly key: string;
  readonly variantId: number;
  readonly size: number;
  readonly completed: boolean;
  readonly unconfirmedRuns: number;
  readonly finalOnly: boolean;
  readonly revision: number | null;
  readonly objectiveRevision: number | null;
  readonly effectiveParameters: Parameters | null;
}

/** The driver decodes a row in one go, on the API's thread. */
const RUNS_PER_ROW = 1000;

const BATCH = Prisma.sql`"variantId", size, revision, "objectiveRevision", "effectiveParameters"`;
const BATCH_KEY = Prisma.sql`jsonb_build_array(${BATCH})::text AS key`;

/** A variant, with the seeds and instances that are wanted of it if those are not all. */
export interface Source extends Variant {
  readonly only?: { readonly seeds: readonly number[]; readonly instances: readonly string[] };
}

export function runsIn(variants: readonly Source[]): Prisma.Sql {
  const whole = variants.filter(({ only }) => !only).map(({ id }) => id);
  const parts = variants.flatMap(({ id, only }) => {
    if (!only) return [];
    const seeds = only.seeds.length > 0 ? Prisma.sql`seed = ANY(${only.seeds}::int[])` : Prisma.sql`true`;
    return Prisma.sql`("variantId" = ${id} AND "instanceName" = ANY(${only.instances}::text[]) AND ${seeds})`;
  });
  return Prisma.sql`(${Prisma.join([Prisma.sql`"variantId" = ANY(${whole}::int[])`, ...parts], " OR ")})`;
}

export function batchesOf(db: Database, variants: readonly Source[]): Promise<Batch[]> {
  return driverQuery(
    db,
    Prisma.sql`
    SELECT ${BATCH_KEY}, ${BATCH}, bool_or(status = 'COMPLETED') AS completed,
      count(*) FILTER (WHERE status = 'COMPLETED' AND NOT confirmed)::int AS "unconfirmedRuns",
      bool_or("finalOnly") AS "finalOnly"
    FROM "Run" JOIN "Instance" i ON i.name = "instanceName" WHERE ${runsIn(variants)}
    GROUP BY ${BATCH} ORDER BY "variantId", "objectiveRevision", revision, size, key`,
  );
}

/** Those with a run that should repeat a run of another of them, and does not. */
export async function disagreeingVariants(db: Database, variantIds: readonly number[]): Promise<Set<number>> {
  if (variantIds.length === 0) return new Set();
  const rows = await driverQuery<{ id: number }>(
    db,
    Prisma.sql`
    SELECT DISTINCT unnest(array_agg(v.id)) AS id
    FROM "Run" r JOIN "RunDetail" d ON d."runId" = r.id JOIN "Variant" v ON v.id = r."variantId"
      JOIN "Experiment" e ON e.id = r."experimentId"
    WHERE v.id = ANY(${variantIds}::int[]) AND status = 'COMPLETED'
    GROUP BY CASE WHEN copied OR method <> 'SEARCH' THEN e.id END, algorithm, informed, v.budget, "instanceName",
      CASE WHEN NOT deterministic THEN r.seed END, revision, "objectiveRevision", "effectiveParameters"
    HAVING count(DISTINCT d.improvements) > 1`,
  );
  return new Set(rows.map(({ id }) => id));
}

/** Why a run has no curve. Of two runs with one seed, the greater number stands. */
export const NO_CURVE = { waiting: 0, cancelled: -1, failed: -2 } as const;

export interface BatchRuns {
  readonly key: string;
  readonly variantId: number;
  readonly instanceName: string;
  readonly runs: number;
  /** Three big-endian 32-bit numbers a run: seed, evaluations, and the bytes of its curve or else one of `NO_CURVE`. */
  readonly index: Buffer;
  readonly curves: Buffer | null;
}

/** Postgres joins the curves of a cell into one value, because a row for each run costs ten times as much to read. */
export async function runsOf(
  db: Database,
  variants: readonly Source[],
  names: readonly string[],
): Promise<BatchRuns[]> {
  const groups = await driverQuery<BatchRuns>(
    db,
    Prisma.sql`
    SELECT ${BATCH_KEY}, "variantId", "instanceName", count(*)::int AS runs, string_agg(improvements, '') AS curves,
      string_agg(int4send(seed) || int4send(evaluations) || int4send(coalesce(octet_length(improvements),
        CASE status WHEN 'FAILED' THEN ${NO_CURVE.failed}::int WHEN 'CANCELLED' THEN ${NO_CURVE.cancelled}::int ELSE 0 END)), '') AS index
    FROM (
      SELECT *, row_number() OVER (PARTITION BY "variantId", "instanceName") / ${RUNS_PER_ROW}::int AS part FROM (
        SELECT * FROM "Run" WHERE ${runsIn(variants)} AND "instanceName" = ANY(${names}::text[])
        LIMIT ${MAX_RUNS + 1}) limited) r
    JOIN "Instance" i ON i.name = "instanceName"
    LEFT JOIN "RunDetail" d ON d."runId" = r.id AND r.status = 'COMPLETED' GROUP BY "instanceName", part, ${BATCH}`,
  );
  if (groups.reduce((runs, group) => runs + group.runs, 0) <= MAX_RUNS) return groups;
  const message = `This comparison has more than the limit of ${formatCount(MAX_RUNS)} runs. Choose fewer series or instances.`;
  throw new ArpError("LIMIT_EXCEEDED", message, "experiments");
}

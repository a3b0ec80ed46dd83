// Whether the runs of a user's program depend on their seeds as they should.
import { driverQuery, Prisma, type Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";

/** Independent runs can be equal by chance on fewer asteroids than this, or with fewer evaluations. */
const TELLING = { size: 5, evaluations: 5 };
/** Four improvements of two doubles each. They stand in for a trace that is not stored. */
const TELLING_CURVE_BYTES = 64;

/** Runs on one instance that are equal from the first evaluation to the last. */
export interface Repeat {
  readonly variantId: number;
  readonly instanceName: string;
  /** Ascending. */
  readonly seeds: readonly number[];
}

interface MayRepeat {
  readonly published: boolean;
  readonly deterministic: boolean;
  readonly variants: readonly Variant[];
}

/** Traces are read only of runs with equal improvements, which are few. */
export async function repeatsOf(db: Database, series: readonly MayRepeat[]): Promise<Repeat[]> {
  const variantIds = series
    .filter(({ published, deterministic }) => !published && !deterministic)
    .flatMap(({ variants }) => variants.filter(({ method }) => method !== "SEARCH").map(({ id }) => id));
  if (variantIds.length === 0) return [];
  return driverQuery(
    db,
    Prisma.sql`
    WITH runs AS (
      SELECT r.id, "variantId", "instanceName", seed, evaluations, d.improvements,
        count(*) OVER (PARTITION BY "variantId", "instanceName") AS "inCell",
        count(*) OVER (PARTITION BY "variantId", "instanceName", d.improvements) AS alike
      FROM "Run" r JOIN "RunDetail" d ON d."runId" = r.id
      WHERE "variantId" = ANY(${variantIds}::int[]) AND status = 'COMPLETED' AND NOT "finalOnly")
    SELECT "variantId", "instanceName", array_agg(seed ORDER BY seed) AS seeds
    FROM runs JOIN "Instance" i ON i.name = "instanceName",
      LATERAL (SELECT sha256(string_agg("values", '' ORDER BY "firstEvaluation")) AS trace
        FROM "TraceChunk" WHERE "runId" = runs.id) t
    WHERE alike > 1 AND size >= ${TELLING.size}
      AND (trace IS NOT NULL OR evaluations = 1 OR octet_length(improvements) >= ${TELLING_CURVE_BYTES})
    GROUP BY "variantId", "instanceName", improvements, evaluations, trace
    HAVING count(*) > 1 AND (count(*) = max("inCell") OR evaluations >= ${TELLING.evaluations})`,
  );
}

/** Those that have two different runs on some instance. */
export async function varyingVariants(db: Database, variantIds: readonly number[]): Promise<Set<number>> {
  if (variantIds.length === 0) return new Set();
  const rows = await driverQuery<{ variantId: number }>(
    db,
    Prisma.sql`
    SELECT DISTINCT "variantId" FROM "Run" r JOIN "RunDetail" d ON d."runId" = r.id
    WHERE "variantId" = ANY(${variantIds}::int[]) AND status = 'COMPLETED'
    GROUP BY "variantId", "instanceName", revision, "objectiveRevision" HAVING count(DISTINCT d.improvements) > 1`,
  );
  return new Set(rows.map(({ variantId }) => variantId));
}

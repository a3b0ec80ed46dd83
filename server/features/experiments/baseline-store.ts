import { isDeepStrictEqual } from "node:util";
import type { Algorithm } from "../../../shared/algorithms/algorithm.ts";
import type { Parameters } from "../../../shared/algorithms/parameters.ts";
import { OBJECTIVE_REVISION } from "../../../shared/problem/objective.ts";
import { provenanceOf, revisionOf } from "../../../shared/provenance.ts";
import { batched, manyBy } from "../../platform/database/batched.ts";
import { Prisma, type Database, type Queries } from "../../platform/database/client.ts";
import type { Baseline, Experiment } from "../../platform/database/generated/client.ts";

/** More holders than this add too little to be worth a query each. */
const MAX_HOLDERS = 20;

export const baselinesOf = batched<number, Baseline[]>(async (db, ids) =>
  manyBy(
    await db.baseline.findMany({ where: { experimentId: { in: ids } }, orderBy: { id: "asc" } }),
    (row) => row.experimentId,
  ),
);

/** The other experiments whose comparisons show runs of this one. */
export function comparedBy(db: Database, id: number): Promise<Experiment[]> {
  return db.experiment.findMany({
    where: { baselines: { some: { variant: { experimentId: id } } } },
    orderBy: { id: "desc" },
  });
}

/** For each of an experiment's baselines, by name. */
export const baselineCounts = batched<number, { name: string; runs: number; runsLeft: number }[]>(
  async (db, ids) =>
    manyBy(
      await db.$queryRaw<{ id: number; name: string; runs: number; runsLeft: number }[]>`
        SELECT e.id, b.name, count(*)::int AS runs,
          count(*) FILTER (WHERE status IN ('QUEUED', 'RUNNING'))::int AS "runsLeft"
        FROM "Baseline" b JOIN "Experiment" e ON e.id = b."experimentId" JOIN "Run" r ON r."variantId" = b."variantId"
        WHERE e.id = ANY(${ids}::int[]) AND r."instanceName" = ANY(e."instanceNames")
          AND (cardinality(b.seeds) = 0 OR r.seed = ANY(b.seeds)) GROUP BY 1, 2`,
      ({ id }) => id,
    ),
);

/** Runs of a built-in algorithm with its defaults. */
export interface WantedRuns {
  readonly algorithm: Algorithm;
  readonly informed: boolean;
  readonly budget: number;
  readonly objective: string;
  readonly instances: readonly { readonly name: string; readonly size: number }[];
  readonly seeds: readonly number[];
}

export interface Slot {
  readonly instanceName: string;
  readonly seed: number;
}

/** The variants that hold these runs or have them queued, and the runs that none does. */
export async function findHolders(
  tx: Queries,
  { algorithm, informed, budget, objective, instances, seeds }: WantedRuns,
): Promise<{ variantIds: number[]; missing: Slot[] }> {
  const defaults = new Map(
    instances.map(({ name, size }) => [
      name,
      provenanceOf(algorithm, {}, { size, budget, informed }).parameters,
    ]),
  );
  const variants = await tx.variant.findMany({
    where: {
      method: "SEARCH",
      algorithm: algorithm.id,
      informed,
      budget,
      experiment: { objective, copied: false },
    },
    select: { id: true, parameters: true },
  });
  const candidates = variants.filter(({ parameters }) =>
    Object.entries(parameters as Parameters).every(([name, value]) =>
      [...defaults.values()].every((own) => own[name] === value),
    ),
  );
  const usable = Prisma.sql`"instanceName" = ANY(${[...defaults.keys()]}::text[])
    AND (${algorithm.deterministic} OR seed = ANY(${seeds}::int[])) AND (status IN ('QUEUED', 'RUNNING')
      OR status = 'COMPLETED' AND revision = ${revisionOf(algorithm)} AND "objectiveRevision" = ${OBJECTIVE_REVISION})`;
  const holders = await tx.$queryRaw<{ variantId: number }[]>`
    SELECT "variantId" FROM "Run" WHERE "variantId" = ANY(${candidates.map(({ id }) => id)}::int[]) AND ${usable}
    GROUP BY 1 ORDER BY count(*) FILTER (WHERE status = 'COMPLETED') DESC, count(*) DESC, 1 LIMIT ${MAX_HOLDERS}`;

  const keyOf = ({ instanceName, seed }: Slot): string =>
    `${algorithm.deterministic ? 0 : seed} ${instanceName}`;
  const slots = (algorithm.deterministic ? seeds.slice(0, 1) : seeds).flatMap((seed) =>
    instances.map(({ name }) => ({ instanceName: name, seed })),
  );
  const missing = new Map(slots.map((slot) => [keyOf(slot), slot]));
  const variantIds: number[] = [];
  for (const { variantId } of holders) {
    if (missing.size === 0) break;
    const runs = await tx.$queryRaw<(Slot & { used: Parameters | null })[]>`
      SELECT "instanceName", seed, "effectiveParameters" AS used FROM "Run" WHERE "variantId" = ${variantId} AND ${usable}`;
    // An earlier version may have had other defaults.
    if (runs.some(({ used, instanceName }) => used && !isDeepStrictEqual(used, defaults.get(instanceName))))
      continue;
    if (runs.filter((run) => missing.delete(keyOf(run))).length > 0) variantIds.push(variantId);
  }
  return { variantIds, missing: [...missing.values()] };
}

import { batched, manyBy, oneBy } from "../../platform/database/batched.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";

export const experimentById = batched<number, Experiment | null>(async (db, ids) =>
  oneBy(await db.experiment.findMany({ where: { id: { in: ids } } }), ({ id }) => id),
);

export async function requireExperiment(
  db: Database,
  id: string | number,
  field = "id",
): Promise<Experiment> {
  return requireFound(await experimentById(db, toRowId(String(id))), "experiment", id, field);
}

export const variantById = batched<number, Variant | null>(async (db, ids) =>
  oneBy(await db.variant.findMany({ where: { id: { in: ids } } }), ({ id }) => id),
);

export const variantsOf = batched<number, Variant[]>(async (db, ids) =>
  manyBy(
    await db.variant.findMany({ where: { experimentId: { in: ids } }, orderBy: { id: "asc" } }),
    (row) => row.experimentId,
  ),
);

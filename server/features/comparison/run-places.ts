// Where a stored run stands in a comparison, for files that list the runs behind its figures.
import { isDeepStrictEqual } from "node:util";
import { valueAt } from "../../../shared/statistics/samples.ts";
import { toDoubles } from "../../platform/database/packing.ts";
import type { RunRow } from "../runs/store.ts";
import type { Comparison } from "./comparison.ts";
import { repeatsOf } from "./repeats-store.ts";
import type { Series } from "./series.ts";

export interface RunPlace {
  /** Undefined for the planner's runs, and for those of a series that is not shown. */
  readonly series?: Series;
  /** What it counts with, or null if it is in no figure. */
  readonly value: number | null;
}

/** The function is to be called once for each run. Of runs that count as one, it gives the first the value. */
export async function runPlaces(comparison: Comparison): Promise<(run: RunRow) => RunPlace> {
  const { db, availableSeries, instances, evaluations } = comparison;
  const repeated = new Set(
    (await repeatsOf(db, comparison.series)).flatMap(({ variantId, instanceName, seeds }) =>
      seeds.slice(1).map((seed) => `${variantId} ${seed} ${instanceName}`),
    ),
  );
  const sizes = new Map(instances.map(({ name, size }) => [name, size]));
  const counted = new Set<string>();
  return (run) => {
    const own = availableSeries.filter(({ variants }) => variants.some(({ id }) => id === run.variantId));
    const holder = own.find(({ batches }) =>
      batches.some(
        (batch) =>
          batch.size === sizes.get(run.instanceName) &&
          (["variantId", "revision", "objectiveRevision", "effectiveParameters"] as const).every((key) =>
            isDeepStrictEqual(batch[key], run[key]),
          ),
      ),
    );
    const series = comparison.series.find((one) => one === (holder ?? own.at(-1)));
    const curve = run.status === "COMPLETED" && run.packedImprovements && toDoubles(run.packedImprovements);
    if (!series || !holder || !curve || curve[0] > evaluations) return { series, value: null };
    const key = `${series.id} ${series.deterministic ? 0 : run.seed} ${run.instanceName}`;
    if (counted.has(key) || repeated.has(`${run.variantId} ${run.seed} ${run.instanceName}`))
      return { series, value: null };
    counted.add(key);
    return { series, value: valueAt(curve, evaluations) };
  };
}

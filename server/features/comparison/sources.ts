import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { groupBy } from "../../platform/database/batched.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { baselinesOf } from "../experiments/baseline-store.ts";
import { experimentById, variantById, variantsOf } from "../experiments/store.ts";
import type { Source } from "./store.ts";

export interface Sources {
  /** Those of the experiments, and then their baselines. */
  readonly variants: Source[];
  /** Every experiment that holds one of them. */
  readonly holders: Experiment[];
  /** The labels of baselines whose runs are gone. */
  readonly missingBaselines: string[];
}

export async function loadSources(
  db: Database,
  experiments: readonly Experiment[],
  withBaselines: boolean | null | undefined,
): Promise<Sources> {
  const own = (await Promise.all(experiments.map(({ id }) => variantsOf(db, id)))).flat();
  const links = (await Promise.all(experiments.map(({ id }) => baselinesOf(db, id))))
    .flat()
    .filter(({ byDefault }) => withBaselines ?? !byDefault);
  const instances = [...new Set(experiments.flatMap(({ instanceNames }) => instanceNames))];
  const others = links.filter(({ variantId }) => !own.some(({ id }) => id === variantId));
  const borrowed = await Promise.all(
    [...groupBy(others, ({ variantId }) => variantId)].map(async ([id, same]): Promise<Source[]> => {
      const variant = id === null ? null : await variantById(db, id);
      if (!variant) return [];
      const seeds = same.some((link) => link.seeds.length === 0) ? [] : same.flatMap((link) => link.seeds);
      // What its owner calls a built-in algorithm is no concern of this comparison.
      const builtIn = same.find(({ name }) => ALGORITHMS.some((algorithm) => algorithm.id === name));
      return [{ ...variant, label: builtIn?.label ?? variant.label, only: { seeds, instances } }];
    }),
  );
  const holders = await Promise.all(
    borrowed.flat().map(({ experimentId }) => experimentById(db, experimentId)),
  );
  return {
    variants: [...own, ...borrowed.flat().filter((_, at) => holders[at])],
    holders: [...experiments, ...holders.filter((holder) => holder !== null)],
    missingBaselines: [
      ...new Set(links.filter(({ variantId }) => variantId === null).map(({ label }) => label)),
    ],
  };
}

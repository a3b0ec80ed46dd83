import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { PAPER_BUDGET, PUBLISHED_SOURCE, settingOf, type Setting } from "../../../shared/paper/tables.ts";
import type { Series as BareSeries } from "../../../shared/statistics/samples.ts";
import { groupBy, manyBy, oneBy } from "../../platform/database/batched.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import { withUniqueLabels } from "./labels.ts";
import { settingsOf, type Settings } from "./settings.ts";
import { varyingVariants } from "./repeats-store.ts";
import { batchesOf, disagreeingVariants, type Batch, type Source } from "./store.ts";

export interface Series extends BareSeries, Settings {
  readonly algorithm: string;
  readonly informed: boolean;
  readonly setting: Setting;
  readonly budget: number;
  readonly variants: readonly Source[];
  readonly batches: readonly Batch[];
  readonly experimentId: number;
  readonly experimentName: string;
  /** Whether these are the benchmark authors' runs, checked against their files. */
  readonly published: boolean;
  /** Whether it ran as in the paper, so that the paper's figures belong beside it. */
  readonly asInPaper: boolean;
  /** Whether it is kept apart from a series whose runs it should repeat, and does not. */
  readonly disagrees: boolean;
  /** Whether it builds one tour and has no use for a budget, as GNN. A search may be deterministic too. */
  readonly constructive: boolean;
  /** Imported runs whose best value our objective does not give for its tour. */
  readonly unconfirmedRuns: number;
  /** Whether some of its runs have only a final result. */
  readonly finalOnly: boolean;
  /** Whether it is said to be deterministic, and its runs differ. */
  readonly varies: boolean;
}

interface Part extends Settings {
  readonly variant: Variant;
  readonly experiment: Experiment;
  readonly batch?: string;
}

/**
 * Runs of a built-in algorithm are one series if code and settings are equal, whatever their labels and experiments.
 * Imported runs are pooled only within their own experiment.
 */
export async function loadSeries(
  db: Database,
  variants: readonly Source[],
  experiments: readonly Experiment[],
): Promise<Series[]> {
  const experimentOf = oneBy([...experiments], ({ id }) => id);
  const isOwn = ({ method, experimentId }: Variant): boolean =>
    method === "SEARCH" && !experimentOf(experimentId)?.copied;
  const idsOf = (some: readonly Variant[]): number[] => some.map(({ id }) => id);
  const [batches, varying] = await Promise.all([
    batchesOf(db, variants).then((rows) => manyBy(rows, ({ variantId }) => variantId)),
    varyingVariants(db, idsOf(variants.filter((variant) => variant.deterministic && !isOwn(variant)))),
  ]);
  const allBatches = variants.flatMap(({ id }) => batches(id));
  const sizes = [...new Set(allBatches.map(({ size }) => size))];
  const batchOf = oneBy(allBatches, ({ key }) => key);
  const parts = variants.flatMap((variant) =>
    settingsOf(variant, batches(variant.id), sizes).map((settings): Part => ({
      ...settings,
      // A table of another program's runs says its parameters run by run.
      ...(!ALGORITHMS.some(({ id }) => id === variant.algorithm) && {
        parameters: {
          ...(variant.parameters as object),
          ...batchOf(settings.batch ?? "")?.effectiveParameters,
        },
      }),
      variant,
      experiment: experimentOf(variant.experimentId) as Experiment,
    })),
  );

  const poolsWithout = (apart: ReadonlySet<number>): Part[][] => [
    ...groupBy(parts, ({ variant, revision, objectiveRevision, parameters }) => {
      const { id, experimentId, algorithm, informed, budget } = variant;
      const isKnown =
        revision !== null && ALGORITHMS.some((known) => known.id === algorithm) && !apart.has(id);
      const scope = isKnown ? (isOwn(variant) ? "here" : `experiment ${experimentId}`) : `variant ${id}`;
      return JSON.stringify([scope, algorithm, informed, budget, revision, objectiveRevision, parameters]);
    }).values(),
  ];
  const variantsIn = (pool: readonly Part[]): Variant[] => [...new Set(pool.map(({ variant }) => variant))];
  const shared = poolsWithout(new Set())
    .map(variantsIn)
    .filter(({ length }) => length > 1);
  const disagreeing = await disagreeingVariants(db, idsOf(shared.flat()));

  const seriesOfVariant = new Map<number, number>();
  const series = poolsWithout(disagreeing).map((pool): Series => {
    const [{ variant, experiment, revision, objectiveRevision, parameters }] = pool;
    const { id, method, algorithm, label, informed, budget } = variant;
    const count = (seriesOfVariant.get(id) ?? 0) + 1;
    seriesOfVariant.set(id, count);
    const published = variant.source === PUBLISHED_SOURCE && !experiment.copied;
    // Equal runs may come of an ignored seed, so it takes both a claim and runs that bear it out.
    const varies = variantsIn(pool).some((one) => varying.has(one.id));
    const deterministic = !varies && variantsIn(pool).every((one) => one.deterministic);
    const ownBatches = pool.flatMap(({ batch = "" }) => batchOf(batch) ?? []);
    const hasDefaults = Object.keys(parameters).length === 0 && (deterministic || budget === PAPER_BUDGET);
    return {
      ...{ label, algorithm, informed, deterministic, revision, objectiveRevision, parameters, published },
      id: count === 1 ? String(id) : `${id}.${count}`,
      source: experiment.copied ? copiedSource(variant) : variant.source,
      setting: settingOf(algorithm, informed),
      budget: budget ?? 0,
      variants: variantsIn(pool),
      batches: ownBatches,
      experimentId: experiment.id,
      experimentName: experiment.name,
      asInPaper: published || (method === "SEARCH" && hasDefaults),
      disagrees: disagreeing.has(id),
      constructive:
        deterministic && ALGORITHMS.some((known) => known.id === algorithm && known.deterministic),
      unconfirmedRuns: ownBatches.reduce((sum, batch) => sum + batch.unconfirmedRuns, 0),
      finalOnly: ownBatches.some(({ finalOnly }) => finalOnly),
      varies,
    };
  });
  return withUniqueLabels(series.sort((a, b) => Number(a.published) - Number(b.published)));
}

/** Anyone can write any source into a JSON file. */
function copiedSource({ source }: Variant): string {
  return source === null ? "imported" : `imported copy of ${source}`;
}

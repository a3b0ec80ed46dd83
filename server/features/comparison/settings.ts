import { withDefaults, type Parameters } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { OBJECTIVE_REVISION } from "../../../shared/problem/objective.ts";
import { revisionOf } from "../../../shared/provenance.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import type { Batch } from "./store.ts";

/** What decides a run, beside its variant's algorithm, setting and budget. */
export interface Settings {
  readonly revision: number | null;
  readonly objectiveRevision: number | null;
  /** Those that are not this version's defaults, whether or not they were given. */
  readonly parameters: Parameters;
}

/**
 * For each batch of a variant that has completed runs. If none has, for the runs that this version will make.
 * `sizes` are those of all instances compared.
 */
export function settingsOf(
  variant: Variant,
  batches: readonly Batch[],
  sizes: readonly number[],
): (Settings & { batch?: string })[] {
  const algorithm = ALGORITHMS.find(({ id }) => id === variant.algorithm);
  const given = variant.parameters as Parameters;
  const defaultsFor = (size: number): Parameters =>
    withDefaults(
      algorithm?.parameters ?? [],
      {},
      { size, budget: variant.budget ?? 0, informed: variant.informed },
    );
  const done = batches.filter(({ completed }) => completed);

  // A default may depend on the size, and a fixed value that meets it at one size is still a setting of its own.
  const fixed = Object.entries(given).filter(([name, value]) =>
    sizes.some((size) => defaultsFor(size)[name] !== value),
  );
  const isConstant = (name: string, value: number): boolean =>
    done.every((batch) => batch.effectiveParameters?.[name] === value) &&
    done.some(({ size }) => defaultsFor(size)[name] !== value);
  const inOrder = (entries: [string, number][]): Parameters =>
    Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));

  if (done.length === 0) {
    const revision = algorithm && variant.method === "SEARCH" ? revisionOf(algorithm) : null;
    const objectiveRevision = variant.method === "IMPORTED" ? null : OBJECTIVE_REVISION;
    return [{ revision, objectiveRevision, parameters: inOrder(fixed) }];
  }
  return done.map(({ key, size, revision, objectiveRevision, effectiveParameters }) => {
    const recorded = Object.entries((algorithm && effectiveParameters) ?? {}).filter(
      ([name, value]) => value !== defaultsFor(size)[name] || isConstant(name, value),
    );
    return { batch: key, revision, objectiveRevision, parameters: inOrder([...fixed, ...recorded]) };
  });
}

import type { AlgorithmInfo } from "./algorithms/algorithm.ts";
import { withDefaults, type Parameters, type RunTerms } from "./algorithms/parameters.ts";

/** With the objective's revision and the variant's budget and setting, it says which runs repeat one another. */
export interface Provenance {
  readonly revision: number;
  /** Defaults included, since a later version may have others. */
  readonly parameters: Parameters;
}

export function revisionOf({ revision }: AlgorithmInfo): number {
  return revision ?? 1;
}

/** Of a run that this version computes. */
export function provenanceOf(algorithm: AlgorithmInfo, given: Parameters, terms: RunTerms): Provenance {
  return { revision: revisionOf(algorithm), parameters: withDefaults(algorithm.parameters, given, terms) };
}

import { isDeepStrictEqual } from "node:util";
import type { ValuedRun } from "../../../../shared/formats/runs/imported-run.ts";
import type { Improvement } from "../../../../shared/problem/improvement.ts";
import { addIfBetter } from "../../../../shared/statistics/samples.ts";
import type { Variant } from "../../../platform/database/generated/client.ts";
import type { ExportedRun } from "../experiment-format.ts";

/** Where a run of a JSON export contradicts itself. Tables read its improvements, and the check of values its trace. */
export function faultOf(run: ExportedRun, { budget }: Variant): string | null {
  const { status, evaluations, bestValue, bestTour, improvements, trace = [] } = run;
  if ((improvements.at(-1)?.value ?? null) !== bestValue || (bestTour === null) !== (bestValue === null))
    return "has a best value that does not match its tour or its improvements";
  if (status === "COMPLETED" && bestValue === null) return "is completed, but has no value";
  if (budget === null) return null;
  if (evaluations > budget) return "has more evaluations than its budget";
  if (run.finalOnly) {
    const isFinal = improvements.length === 1 && improvements[0].evaluation === evaluations;
    return isFinal && trace.length === 0 ? null : "is a final result, but has a trace or earlier values";
  }
  const inOrder = improvements.every(({ evaluation, value }, at) => {
    const before = improvements[at - 1];
    return (
      evaluation <= evaluations &&
      (before ? evaluation > before.evaluation && value < before.value : evaluation === 1)
    );
  });
  if (!inOrder) return "has improvements that are out of order or beyond its evaluations";
  if (trace.length === 0) return null;
  const traced: Improvement[] = [];
  trace.forEach(({ value }, at) => addIfBetter(traced, at + 1, value));
  const matches =
    trace.length === evaluations &&
    isDeepStrictEqual(traced, improvements) &&
    isDeepStrictEqual(trace[traced[traced.length - 1].evaluation - 1].tour, bestTour);
  return matches ? null : "has a trace that does not match its evaluations, improvements or best tour";
}

export function valuedRun(
  { variant: label, instance, seed }: ExportedRun,
  { algorithm, informed }: Variant,
  steps: readonly { value: number; tour: readonly number[] }[],
): ValuedRun {
  const size = steps[0].tour.length;
  const tours = new Uint16Array(steps.length * size);
  steps.forEach(({ tour }, index) => tours.set(tour, index * size));
  const values = Float64Array.from(steps, ({ value }) => value);
  return { instance, algorithm, label, informed, seed, objective: null, size, values, tours };
}

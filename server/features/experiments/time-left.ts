import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { hasBudget, isPlanner } from "../../../shared/planner/info.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import { liveWorkers } from "../queue/worker-store.ts";
import { groupCountsOf, type GroupCounts } from "./run-counts.ts";
import { variantsOf } from "./store.ts";

/** A first guess, from docs/performance.md. Measured times replace it as runs finish. */
const SECONDS_PER_LEG = 6e-6;
const SECONDS_PER_STEP = 1e-3;

function modelSeconds({ algorithm, budget }: Pick<Variant, "algorithm" | "budget">): number {
  return ALGORITHMS.find(({ id }) => id === algorithm)?.modelSeconds?.(budget ?? 0) ?? 0;
}

/** Whether a run takes so much longer than its evaluations that it should go last. */
export function isSlow(variant: Pick<Variant, "algorithm" | "budget">): boolean {
  return isPlanner(variant) || modelSeconds(variant) > 0;
}

export function guessSeconds(
  variant: Pick<Variant, "algorithm" | "budget" | "deterministic" | "parameters">,
  size: number,
): number {
  if (!hasBudget(variant)) {
    const { seconds, work } = variant.parameters as { seconds: number; work?: number };
    return work === undefined ? seconds : SECONDS_PER_STEP * (work + 1);
  }
  return modelSeconds(variant) + SECONDS_PER_LEG * size * (variant.deterministic ? 1 : variant.budget);
}

function secondsPerRun(variant: Variant, own: GroupCounts, siblings: readonly GroupCounts[]): number {
  if (own.meanSeconds !== null) return own.meanSeconds;
  const timed = siblings.filter((group) => group.meanSeconds !== null);
  const measured = timed.reduce((sum, group) => sum + (group.meanSeconds ?? 0), 0);
  const guessed = timed.reduce((sum, group) => sum + guessSeconds(variant, group.size), 0);
  return guessSeconds(variant, own.size) * (timed.length > 0 ? measured / guessed : 1);
}

/** As if it had every worker to itself. Null if nothing remains, or if no worker of ours will do what does. */
export async function secondsLeft(db: Database, experiment: Experiment): Promise<number | null> {
  const groups = await groupCountsOf(db, experiment);
  const open = groups.reduce((runs, group) => runs + group.queued + group.running, 0);
  if (open === 0 || experiment.kind === "EXTERNAL") return null;
  const [variants, workers] = await Promise.all([variantsOf(db, experiment.id), liveWorkers(db)]);
  if (workers.length === 0) return null;
  let seconds = 0;
  for (const variant of variants) {
    const own = groups.filter((group) => group.variantId === variant.id);
    for (const group of own) seconds += group.remaining * secondsPerRun(variant, group, own);
  }
  return (
    seconds /
    Math.min(
      open,
      workers.reduce((threads, worker) => threads + worker.threads, 0),
    )
  );
}

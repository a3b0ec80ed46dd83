import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { hasBudget, isPlanner } from "../../../shared/planner/info.ts";
import { batched } from "../../platform/database/batched.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import { sharedSeconds, type Demand } from "../queue/shared-time.ts";
import { FIRST_WAITING_RUNS } from "../queue/waiting-store.ts";
import { liveWorkers } from "../queue/worker-store.ts";
import { groupCountsOf, totalCounts, type GroupCounts } from "./run-counts.ts";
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

/** Of a plan or a design. */
function searchSeconds(parameters: Variant["parameters"]): number {
  const { seconds, work } = parameters as { seconds: number; work?: number };
  return work === undefined ? seconds : SECONDS_PER_STEP * (work + 1);
}

export function guessSeconds(
  variant: Pick<Variant, "algorithm" | "budget" | "deterministic" | "parameters">,
  size: number,
): number {
  if (!hasBudget(variant)) return searchSeconds(variant.parameters);
  return modelSeconds(variant) + SECONDS_PER_LEG * size * (variant.deterministic ? 1 : variant.budget);
}

function secondsPerRun(variant: Variant, own: GroupCounts, siblings: readonly GroupCounts[]): number {
  if (own.meanSeconds !== null) return own.meanSeconds;
  const timed = siblings.filter((group) => group.meanSeconds !== null);
  const measured = timed.reduce((sum, group) => sum + (group.meanSeconds ?? 0), 0);
  const guessed = timed.reduce((sum, group) => sum + guessSeconds(variant, group.size), 0);
  return guessSeconds(variant, own.size) * (timed.length > 0 ? measured / guessed : 1);
}

async function demandOf(db: Database, experiment: Experiment): Promise<Demand> {
  const [groups, variants] = await Promise.all([
    groupCountsOf(db, experiment),
    variantsOf(db, experiment.id),
  ]);
  let seconds = 0;
  for (const variant of variants) {
    const own = groups.filter((group) => group.variantId === variant.id);
    for (const group of own) seconds += group.remaining * secondsPerRun(variant, group, own);
  }
  const { queued, running } = totalCounts(groups);
  return { ownerId: experiment.ownerId, seconds, runs: queued + running };
}

/** Counting the runs of a large experiment takes a while, and every page that shows another would do it at each change. */
const RECOUNT_MS = 2000;
let recent = { readAt: -Infinity, demands: new Map<number, Promise<Demand>>() };

function recentDemandOf(db: Database, experiment: Experiment): Promise<Demand> {
  if (performance.now() - recent.readAt > RECOUNT_MS)
    recent = { readAt: performance.now(), demands: new Map() };
  const demand = recent.demands.get(experiment.id) ?? demandOf(db, experiment);
  recent.demands.set(experiment.id, demand);
  return demand;
}

/** Given an experiment's id, what all the other work asks for. */
const otherDemands = batched<number, Promise<Demand[]>>(async (db) => {
  const [experiments, designs] = await Promise.all([
    db.$queryRaw<Experiment[]>`
      SELECT * FROM "Experiment" WHERE kind <> 'EXTERNAL' AND id IN (
        SELECT "experimentId" FROM (${FIRST_WAITING_RUNS}) r UNION SELECT "experimentId" FROM "Run" WHERE status = 'RUNNING')`,
    db.$queryRaw<{ ownerId: number | null; parameters: Variant["parameters"]; progress: number }[]>`
      SELECT "ownerId", request->'settings' AS parameters, coalesce((snapshot->>'progress')::float, 0) AS progress
      FROM "Design" WHERE status IN ('QUEUED', 'RUNNING')`,
  ]);
  const searches = designs.map(({ ownerId, parameters, progress }) => ({
    ownerId,
    seconds: searchSeconds(parameters) * (1 - progress),
    runs: 1,
  }));
  return async (id) => {
    const others = experiments.filter((experiment) => experiment.id !== id);
    const demands = await Promise.all(others.map((experiment) => recentDemandOf(db, experiment)));
    return [...searches, ...demands.filter(({ runs }) => runs > 0)];
  };
});

/** It allows for the work that shares the workers now. Null if nothing remains, or if no worker of ours will do what does. */
export async function secondsLeft(db: Database, experiment: Experiment): Promise<number | null> {
  const { queued, running } = totalCounts(await groupCountsOf(db, experiment));
  if (queued + running === 0 || experiment.kind === "EXTERNAL") return null;
  const threads = (await liveWorkers(db)).reduce((sum, worker) => sum + worker.threads, 0);
  if (threads === 0) return null;
  // A lone thread that has begun the last run does nothing else until it ends.
  const isAlone = threads === 1 && queued === 0;
  const [own, others] = await Promise.all([
    demandOf(db, experiment),
    isAlone ? [] : otherDemands(db, experiment.id),
  ]);
  return sharedSeconds(own, others, threads);
}

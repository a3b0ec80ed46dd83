import type { Parameters } from "../../shared/algorithms/parameters.ts";
import { hasBudget } from "../../shared/planner/info.ts";
import { OBJECTIVE_REVISION } from "../../shared/problem/objective.ts";
import { planSettings } from "../features/experiments/planner-variant.ts";
import { cachedInstance } from "../features/instances/store.ts";
import { nextRunOf } from "../features/queue/waiting-store.ts";
import { ANNOUNCE_RUN, saveSnapshot, type Snapshot } from "../features/runs/snapshot-store.ts";
import { Prisma } from "../platform/database/client.ts";
import type { Run, Variant } from "../platform/database/generated/client.ts";
import { builtModule } from "../platform/paths.ts";
import type { TaskModule } from "../platform/threads/task.ts";
import type { Work } from "./attempt.ts";
import { isHeld } from "./leases.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("worker/tasks") };

type ClaimedRun = Run &
  Pick<Variant, "method" | "algorithm" | "informed" | "parameters" | "budget" | "start"> & {
    instanceFingerprint: string;
  };

export const RUNS: Work<ClaimedRun, Snapshot> = {
  table: Prisma.sql`"Run"`,
  next: nextRunOf,
  settings: Prisma.sql`
    SELECT claimed.*, i.fingerprint AS "instanceFingerprint", method, algorithm, informed, parameters, budget, start
    FROM claimed JOIN "Variant" v ON v.id = "variantId" JOIN "Instance" i ON i.name = "instanceName"`,
  restart: Prisma.sql`progress = 0`,
  announce: ANNOUNCE_RUN,
  saveIntervalMs: 0,

  async compute(db, threads, run, options) {
    const { algorithm, seed, informed, objective } = run;
    const task = { instance: await cachedInstance(db, run.instanceName, run.instanceFingerprint), objective };
    if (!hasBudget(run))
      return threads.run(TASKS, "runPlanner", { ...task, settings: planSettings(run, seed) }, options);
    const settings = { budget: run.budget, seed, informed, parameters: run.parameters as Parameters };
    return threads.run(TASKS, "runSearch", { ...task, algorithm, settings }, options);
  },

  save(db, run, snapshot, completed) {
    if (!isBehind(run, snapshot)) return saveSnapshot(db, run.id, isHeld(run), snapshot);
    return db.$executeRaw`
      WITH run AS (
        UPDATE "Run" SET progress = ${snapshot.progress}
          ${completed ? Prisma.sql`, status = 'COMPLETED', "finishedAt" = now()` : Prisma.empty}
        WHERE ${isHeld(run)} RETURNING *)
      SELECT ${ANNOUNCE_RUN} FROM run`;
  },
};

/** Whether an earlier attempt did better. Only a plan that the clock ended can still be behind when it is complete. */
function isBehind(run: ClaimedRun, { completed, bestValue, planner, provenance }: Snapshot): boolean {
  if (run.revision !== provenance?.revision || run.objectiveRevision !== OBJECTIVE_REVISION) return false;
  if (completed && (!planner || planner.proved || planSettings(run, run.seed).work !== undefined))
    return false;
  return (bestValue ?? Infinity) > (run.bestValue ?? Infinity);
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Parameters } from "../../shared/algorithms/parameters.ts";
import { hasBudget } from "../../shared/planner/info.ts";
import { planSettings } from "../features/experiments/planner-variant.ts";
import { cachedInstance } from "../features/instances/store.ts";
import { enqueue, withIds } from "../features/queue/jobs.ts";
import { saveSnapshot, type Snapshot } from "../features/runs/snapshot-store.ts";
import { Prisma, type Database } from "../platform/database/client.ts";
import { isConnectionError } from "../platform/database/connection.ts";
import { describeError } from "../platform/error-text.ts";
import { log } from "../platform/log.ts";
import { builtModule } from "../platform/paths.ts";
import { ThreadPool } from "../platform/threads/pool.ts";
import type { TaskModule } from "../platform/threads/task.ts";
import { isCurrentAttempt, MAX_FAILURES, releaseRuns, type Claim } from "./leases.ts";

const TASKS: TaskModule<typeof import("./tasks.ts")> = { url: builtModule("worker/tasks") };
const RETRY_MS = 500;

/**
 * Carries a claimed run to its end: stored, failed, or handed back if `signal` aborts. `onComputed` says that the
 * thread is free, while the result is still on its way to the disk.
 */
export async function attemptRun(
  db: Database,
  threads: ThreadPool,
  claim: Claim,
  signal: AbortSignal,
  onComputed: () => void,
): Promise<void> {
  const { id, attempt } = claim;
  const save = (snapshot: Snapshot): Promise<boolean> =>
    saveSnapshot(db, id, isCurrentAttempt(claim), snapshot);
  const own = Prisma.sql`id = ${id} AND ${isCurrentAttempt(claim)}`;
  let saving: Promise<unknown> | null = null;
  // Progress is dropped while a write is under way or the database is down: the next report supersedes it.
  const onProgress = (snapshot: Snapshot): void => {
    saving ??= save(snapshot)
      .catch(() => {})
      .finally(() => (saving = null));
  };

  try {
    const instance = await retryWhileDisconnected(
      () => cachedInstance(db, claim.instanceName, claim.instanceFingerprint),
      signal,
    );
    const task = { instance, objective: claim.objective };
    const { algorithm, seed, informed } = claim;
    const options = { signal, onProgress };
    const parameters = claim.parameters as Parameters;
    const result = await (hasBudget(claim)
      ? threads.run(
          TASKS,
          "runSearch",
          { ...task, algorithm, settings: { budget: claim.budget, seed, informed, parameters } },
          options,
        )
      : threads.run(TASKS, "runPlanner", { ...task, settings: planSettings(claim, seed) }, options));
    onComputed();
    await saving;
    const stored = await retryWhileDisconnected(() => save(result), signal);
    if (stored) return;
    log.debug({ run: id, attempt }, "a result was refused: the run is no longer ours");
  } catch (error) {
    await saving;
    if (!signal.aborted) log.warn({ run: id, attempt, error }, "a run threw");
    await releaseRuns(
      db,
      own,
      signal.aborted ? undefined : { reason: describeError(error), limit: MAX_FAILURES.thrown },
    );
  }
  // If a crash of Postgres undid the claim, the run is waiting and its job is spent.
  await retryWhileDisconnected(() => enqueue(db, withIds([id])), signal);
}

/** Waits out a restart of Postgres or a lack of connections, so that a finished computation is not thrown away. */
export async function retryWhileDisconnected<T>(query: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await query();
    } catch (error) {
      if (!isConnectionError(error)) throw error;
      await sleep(RETRY_MS, undefined, { signal });
    }
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Parameters } from "../../shared/algorithms/parameters.ts";
import { Prisma, type Database } from "../database/client.ts";
import { isConnectionError } from "../database/connection.ts";
import { recentInstance } from "../instances/store.ts";
import { describeError, log } from "../log.ts";
import { planSettings } from "../planning/settings.ts";
import { saveSnapshot, type Snapshot } from "../runs/save.ts";
import type { ThreadPool } from "../threads/thread.ts";
import type { ComputeHandlers } from "./compute-thread.ts";
import { fenceOf, MAX_FAILURES, releaseRuns, type Claim } from "./leases.ts";
import { enqueue, withIds } from "./queue.ts";

const RETRY_MS = 500;

/**
 * Carries a claimed run to its end: stored, failed, or handed back if `signal` aborts. `onComputed` says that the
 * thread is free, while the result is still on its way to the disk.
 */
export async function attemptRun(
  db: Database,
  threads: ThreadPool<ComputeHandlers>,
  claim: Claim,
  signal: AbortSignal,
  onComputed: () => void,
): Promise<void> {
  const { id, attempt } = claim;
  const save = (snapshot: Snapshot): Promise<boolean> => saveSnapshot(db, id, fenceOf(claim), snapshot);
  const own = Prisma.sql`id = ${id} AND ${fenceOf(claim)}`;
  let saving: Promise<unknown> | null = null;
  // Progress is dropped while a write is under way or the database is down: the next report supersedes it.
  const onProgress = (snapshot: Snapshot): void => {
    saving ??= save(snapshot)
      .catch(() => {})
      .finally(() => (saving = null));
  };

  try {
    const instance = await patiently(
      () => recentInstance(db, claim.instanceName, claim.instanceFingerprint),
      signal,
    );
    const task = { instance, objective: claim.objective };
    const { algorithm, budget, seed, informed } = claim;
    const options = { signal, onProgress };
    const result = await threads.use((thread) =>
      budget === null
        ? thread.call("plan", { ...task, settings: planSettings(claim, seed) }, options)
        : thread.call(
            "search",
            {
              ...task,
              algorithm,
              settings: { budget, seed, informed, parameters: claim.parameters as Parameters },
            },
            options,
          ),
    );
    onComputed();
    await saving;
    const stored = await patiently(() => save(result), signal);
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
  await enqueue(db, withIds([id]));
}

/** Waits out a restart of Postgres, so that a finished computation is not thrown away. */
async function patiently<T>(query: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await query();
    } catch (error) {
      if (!isConnectionError(error)) throw error;
      await sleep(RETRY_MS, undefined, { signal });
    }
  }
}

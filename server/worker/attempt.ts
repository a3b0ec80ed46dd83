import { setTimeout as sleep } from "node:timers/promises";
import { ArpError } from "../../shared/errors.ts";
import type { Database } from "../platform/database/client.ts";
import { isConnectionError } from "../platform/database/connection.ts";
import { describeError } from "../platform/error-text.ts";
import { log } from "../platform/log.ts";
import type { ThreadPool } from "../platform/threads/pool.ts";
import type { Controls } from "../platform/threads/thread.ts";
import { isHeld, release, type Claim, type Failure, type WorkTable } from "./leases.ts";

const RETRY_MS = 500;
const MAX_THROWS = 3;

/** A kind of work: how it is computed, and how its state is stored. */
export interface Work<Claimed extends Claim = Claim, State = unknown> extends WorkTable {
  /** The least time between two writes of its progress. */
  readonly saveIntervalMs: number;
  compute(
    db: Database,
    threads: ThreadPool,
    claimed: Claimed,
    options: Controls & { onProgress(state: State): void },
  ): Promise<State>;
  /** What an earlier attempt found stays until this one beats it. Once the claim is lost, it changes nothing. */
  save(db: Database, claimed: Claimed, state: State, completed: boolean): Promise<unknown>;
}

/**
 * Carries claimed work to its end: stored, failed, or handed back if the signal aborts. `onComputed` says that the
 * thread is free, while the result is still on its way to the disk.
 */
export async function attempt(
  db: Database,
  threads: ThreadPool,
  work: Work,
  claimed: Claim,
  { onComputed, ...controls }: Required<Controls> & { onComputed(): void },
): Promise<void> {
  const { signal } = controls;
  let unsaved: unknown;
  let saving: Promise<unknown> | null = null;
  let savedAt = -Infinity;
  // Progress is not waited for, nor retried while the database is down: the next report supersedes it.
  const onProgress = (state: unknown): void => {
    unsaved = state;
    if (saving || performance.now() - savedAt < work.saveIntervalMs) return;
    [unsaved, savedAt] = [undefined, performance.now()];
    saving = work
      .save(db, claimed, state, false)
      .catch(() => {})
      .finally(() => (saving = null));
  };

  try {
    const options = { ...controls, onProgress };
    const result = await whileDisconnected(() => work.compute(db, threads, claimed, options), signal).finally(
      onComputed,
    );
    await saving;
    await whileDisconnected(() => work.save(db, claimed, result, true), signal);
  } catch (error) {
    await saving;
    if (unsaved) await work.save(db, claimed, unsaved, false).catch(() => {});
    await release(db, work, isHeld(claimed), signal.aborted ? undefined : failureOf(claimed, error));
  }
}

/** A refusal, such as a setting that no tour can meet, would only come again. Memory may be found on another worker. */
function failureOf({ id, attempt }: Claim, error: unknown): Failure {
  const refused = error instanceof ArpError && error.code !== "LIMIT_EXCEEDED";
  if (!refused) log.warn({ id, attempt, error }, "a run or design threw");
  return { reason: describeError(error), limit: refused ? 1 : MAX_THROWS };
}

/** Waits out a restart of Postgres or a lack of connections, so that a finished computation is not thrown away. */
async function whileDisconnected<T>(query: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await query();
    } catch (error) {
      if (!isConnectionError(error)) throw error;
      await sleep(RETRY_MS, undefined, { signal });
    }
  }
}

import { runTaskList } from "graphile-worker";
import { ArpError } from "../../shared/errors.ts";
import { enqueue, TASK, withIds } from "../features/queue/jobs.ts";
import { checkVersion, recordHeartbeat, recordVersion } from "../features/queue/worker-store.ts";
import { notify, type ChangeFeed } from "../platform/database/change-feed.ts";
import { Prisma } from "../platform/database/client.ts";
import { createPool, isConnectionError } from "../platform/database/connection.ts";
import type { DatabaseHandle } from "../platform/database/open.ts";
import { queueLogger } from "../platform/database/queue-logger.ts";
import { log } from "../platform/log.ts";
import { repeat } from "../platform/repeat.ts";
import { ThreadPool } from "../platform/threads/pool.ts";
import { attemptRun } from "./attempt.ts";
import { claimRun, renewLeases, type Claim } from "./leases.ts";
import { removeWorkers } from "./recovery.ts";

const HEARTBEAT_MS = 3000;
/** One listens, and the others only take and complete jobs. */
const QUEUE_CONNECTIONS = 4;

export interface RunningWorker {
  /** Resolves, with the reason, if the worker stops by itself. */
  readonly outdated: Promise<ArpError>;
  /** Hands its runs back at once. */
  stop(): Promise<void>;
}

export async function startWorker(
  { db, url }: DatabaseHandle,
  changes: ChangeFeed,
  threadCount: number,
): Promise<RunningWorker> {
  await recordVersion(db, "worker");
  await checkVersion(db);
  const threads = new ThreadPool(threadCount);
  const active = new Map<Claim, { abort: AbortController; ended: Promise<void> }>();
  let stopping: Promise<void> | undefined;
  let onOutdated: (reason: ArpError) => void;
  const outdated = new Promise<ArpError>((resolve) => (onOutdated = resolve));

  const stopIfOutdated = (): Promise<void> =>
    checkVersion(db).catch((error: unknown) => {
      if (!(error instanceof ArpError)) throw error;
      void stop().then(() => onOutdated(error));
    });

  async function takeJob(payload: unknown): Promise<void> {
    const { runId } = payload as { runId: number };
    const claim = stopping ? null : await claimRun(db, runId, queue.id);
    if (!claim) {
      // If the run is still waiting, this worker is on its way out, and another must get the job.
      await stopIfOutdated();
      return enqueue(db, withIds([runId]));
    }
    const abort = new AbortController();
    if (stopping) abort.abort();
    // The job ends with the computation, so that the next can start. The lease covers the run until it is stored.
    await new Promise<void>((done) => {
      const ended = attemptRun(db, threads, claim, abort.signal, done)
        .catch((error: unknown) =>
          log.warn({ run: runId, error }, "a run could not be handed back; its lease will expire"),
        )
        .finally(() => {
          active.delete(claim);
          done();
        });
      active.set(claim, { abort, ended });
    });
  }

  process.on("unhandledRejection", surviveOutage);
  // A job that comes back after a crash is harmless.
  const pool = createPool(url, QUEUE_CONNECTIONS, { durable: false });
  const options = {
    concurrency: threadCount,
    noHandleSignals: true,
    logger: queueLogger,
    pollInterval: 1000,
  };
  const queue = runTaskList(options, { [TASK]: takeJob }, pool);

  const heartbeat = repeat("the heartbeat", HEARTBEAT_MS, async () => {
    const claims = [...active.keys()];
    const held = claims.length > 0 ? await renewLeases(db, claims) : [];
    for (const claim of claims) if (!held.includes(claim)) active.get(claim)?.abort.abort();
    await recordHeartbeat(db, queue.id, threadCount);
    await stopIfOutdated();
  });
  const unlisten = changes.on(["leases"], heartbeat.soon);

  function stop(): Promise<void> {
    stopping ??= (async (): Promise<void> => {
      const drained = queue.gracefulShutdown();
      unlisten();
      active.forEach(({ abort }) => abort.abort());
      await Promise.all([drained, heartbeat.stop(), ...[...active.values()].map(({ ended }) => ended)]);
      await Promise.all([threads.close(), pool.end()]);
      await removeWorkers(db, Prisma.sql`id = ${queue.id}`);
    })().catch((error: unknown) =>
      log.warn({ error }, "the worker could not unregister; its leases will expire"),
    );
    return stopping;
  }

  await recordHeartbeat(db, queue.id, threadCount);
  await notify(db, "workers");
  log.info({ worker: queue.id, threads: threadCount }, "the worker is ready");
  return { outdated, stop };
}

/** graphile-worker does not await the completion of a job, so losing Postgres at that moment would end the process. */
function surviveOutage(error: unknown): void {
  if (!isConnectionError(error)) throw error;
  log.warn({ error }, "the queue could not reach Postgres");
}

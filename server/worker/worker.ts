import { ArpError } from "../../shared/errors.ts";
import { enqueue, withIds } from "../features/queue/jobs.ts";
import { checkVersion, recordHeartbeat, recordVersion } from "../features/queue/worker-store.ts";
import { notify } from "../platform/database/change-feed.ts";
import { Prisma } from "../platform/database/client.ts";
import type { DatabaseHandle } from "../platform/database/open.ts";
import { log } from "../platform/log.ts";
import { repeat } from "../platform/repeat.ts";
import { ThreadPool } from "../platform/threads/pool.ts";
import { attemptRun, retryWhileDisconnected } from "./attempt.ts";
import { attemptDesign } from "./design-attempt.ts";
import { claimRun, renewLeases, type Claim } from "./leases.ts";
import { openQueue } from "./queue.ts";
import { removeWorkers } from "./recovery.ts";

const HEARTBEAT_MS = 3000;

export interface RunningWorker {
  /** Resolves, with the reason, if the worker stops by itself. */
  readonly outdated: Promise<ArpError>;
  /** False while it cannot fetch jobs. */
  isHealthy(): boolean;
  /** Hands its runs back at once. */
  stop(): Promise<void>;
}

/** Resolves once it has fetched from the queue, and throws if it cannot. */
export async function startWorker({ db, url }: DatabaseHandle, threadCount: number): Promise<RunningWorker> {
  await recordVersion(db, "worker");
  await checkVersion(db);
  const threads = new ThreadPool(threadCount);
  const active = new Map<Claim, { abort: AbortController; ended: Promise<void> }>();
  const leaving = new AbortController();
  let stopping: Promise<void> | undefined;
  let onOutdated: (reason: ArpError) => void;
  const outdated = new Promise<ArpError>((resolve) => (onOutdated = resolve));

  const stopIfOutdated = (): Promise<void> =>
    checkVersion(db).catch((error: unknown) => {
      if (!(error instanceof ArpError)) throw error;
      void stop().then(() => onOutdated(error));
    });

  async function takeJob(runId: number): Promise<void> {
    // A job that failed would wait ever longer for its next turn, however short the outage.
    const claim = stopping
      ? null
      : await retryWhileDisconnected(() => claimRun(db, runId, queue.id), leaving.signal);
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

  const queue = openQueue(url, threadCount, {
    takeJob,
    takeDesign: (id) => attemptDesign(db, threads, id, leaving.signal),
    onLeasesChanged: () => leases.soon(),
  });

  // Apart from the heartbeat, which may have to wait for a connection while large results are stored.
  const leases = repeat("renewing the leases", HEARTBEAT_MS, async () => {
    const claims = [...active.keys()];
    const held = claims.length > 0 ? await renewLeases(queue.pool, claims) : [];
    for (const claim of claims) if (!held.includes(claim)) active.get(claim)?.abort.abort();
  });
  const heartbeat = repeat("the heartbeat", HEARTBEAT_MS, async () => {
    // A worker that cannot fetch keeps its runs, but must not pass for alive.
    if (queue.isFetching()) await recordHeartbeat(db, queue.id, threadCount);
    await stopIfOutdated();
  });

  function stop(): Promise<void> {
    stopping ??= (async (): Promise<void> => {
      const drained = queue.drain();
      leaving.abort();
      active.forEach(({ abort }) => abort.abort());
      const attempts = [...active.values()].map(({ ended }) => ended);
      await Promise.allSettled([drained, leases.stop(), heartbeat.stop(), ...attempts]);
      await Promise.all([threads.close(), queue.pool.end()]);
      await removeWorkers(db, Prisma.sql`id = ${queue.id}`);
    })().catch((error: unknown) =>
      log.warn({ error }, "the worker could not unregister; its leases will expire"),
    );
    return stopping;
  }

  try {
    await queue.ready;
    await recordHeartbeat(db, queue.id, threadCount);
    await notify(db, "workers");
  } catch (error) {
    await stop();
    throw error;
  }
  log.info({ worker: queue.id, threads: threadCount }, "the worker is ready");
  return { outdated, isHealthy: queue.isFetching, stop };
}

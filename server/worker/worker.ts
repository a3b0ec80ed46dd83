import { setTimeout as sleep } from "node:timers/promises";
import { ArpError } from "../../shared/errors.ts";
import { callWorkers } from "../features/queue/jobs.ts";
import { checkVersion, recordHeartbeat, recordVersion } from "../features/queue/worker-store.ts";
import { notify } from "../platform/database/change-feed.ts";
import { Prisma } from "../platform/database/client.ts";
import type { DatabaseHandle } from "../platform/database/open.ts";
import { log } from "../platform/log.ts";
import { repeat } from "../platform/repeat.ts";
import { Pause } from "../platform/threads/pause.ts";
import { ThreadPool } from "../platform/threads/pool.ts";
import { attempt, type Work } from "./attempt.ts";
import { claim, renewLeases, type Claim } from "./leases.ts";
import { openQueue } from "./queue.ts";
import { callIfNeeded, removeWorkers, WORK } from "./recovery.ts";
import { Turns, type Turn } from "./turns/turns.ts";
import { watchWaiting, type WaitingPiece } from "./turns/waiting.ts";

const HEARTBEAT_MS = 3000;
/** How often a thread in a long search asks whether it should give way. */
const RECONSIDER_MS = 250;

export interface RunningWorker {
  /** Resolves, with the reason, if the worker stops by itself. */
  readonly outdated: Promise<ArpError>;
  /** False while it cannot fetch jobs. */
  isHealthy(): boolean;
  /** Hands its work back at once. */
  stop(): Promise<void>;
}

interface Held extends Claim {
  readonly work: Work;
  readonly abort: AbortController;
  readonly pause: Pause;
  readonly computed: AbortSignal;
  /** The lease covers it until then. */
  readonly stored: Promise<void>;
}

/** Resolves once it has fetched from the queue, and throws if it cannot. */
export async function startWorker({ db, url }: DatabaseHandle, threadCount: number): Promise<RunningWorker> {
  await recordVersion(db, "worker");
  await checkVersion(db);
  const threads = new ThreadPool(threadCount, { overflow: true });
  const turns = new Turns<WaitingPiece>(threadCount);
  const readWaiting = watchWaiting(db, turns);
  const held = new Map<Turn<WaitingPiece>, Held>();
  let [busyThreads, teamThreads] = [0, threadCount];
  let stopping: Promise<void> | undefined;
  let onOutdated: (reason: ArpError) => void;
  const outdated = new Promise<ArpError>((resolve) => (onOutdated = resolve));

  /** One thread's work, from a job's call until nothing waits. */
  async function takeTurns(): Promise<void> {
    await readWaiting();
    busyThreads++;
    let own: Turn<WaitingPiece> | undefined;
    for (let first = true; !stopping;) {
      // A lone thread does one thing at a time, to its end.
      const turn = turns.next(own, busyThreads === threadCount && teamThreads > 1);
      if (!turn) break;
      if (turn.state === "paused") setPaused(turn, false);
      else if (turn !== own) await start(turn);
      if (turn.state !== "ended") {
        if (first) void callWorkers(db).catch(() => {});
        if (own && own !== turn) setPaused(own, true);
        [own, first] = [turn, false];
        await sleep(RECONSIDER_MS, undefined, { signal: held.get(turn)?.computed }).catch(() => {});
      }
      if (own?.state === "ended") own = undefined;
    }
    busyThreads--;
  }

  async function start(turn: Turn<WaitingPiece>): Promise<void> {
    const work = WORK[turn.piece.kind];
    const claimed = await claim(queue.pool, work, turn.piece.id, queue.id).catch((error: unknown) =>
      log.warn({ error }, "the worker cannot claim work"),
    );
    turns.set(turn, claimed ? "running" : "ended");
    if (!claimed) return turns.exhaust(turn.piece);
    const [abort, computed, pause] = [new AbortController(), new AbortController(), new Pause()];
    if (stopping) abort.abort();
    const onComputed = (): void => {
      turns.set(turn, "ended");
      computed.abort();
    };
    const stored = attempt(db, threads, work, claimed, { signal: abort.signal, pause, onComputed })
      .catch((error: unknown) => log.warn({ error }, "work could not be handed back; its lease will expire"))
      .finally(() => held.delete(turn));
    held.set(turn, {
      id: claimed.id,
      attempt: claimed.attempt,
      work,
      abort,
      pause,
      computed: computed.signal,
      stored,
    });
  }

  function setPaused(turn: Turn<WaitingPiece>, paused: boolean): void {
    turns.set(turn, paused ? "paused" : "running");
    held.get(turn)?.pause.set(paused);
    leases.soon();
  }

  const queue = openQueue(url, threadCount, {
    takeJob: takeTurns,
    onJobAdded: () => void (busyThreads > 0 && readWaiting()),
    onLeasesChanged: () => leases.soon(),
  });

  // Apart from the heartbeat, which may have to wait for a connection while large results are stored.
  const leases = repeat("renewing the leases", HEARTBEAT_MS, async () => {
    for (const work of Object.values(WORK)) {
      const own = [...held].filter(([, one]) => one.work === work);
      if (own.length === 0) continue;
      const claims = own.map(([{ state }, { id, attempt }]) => ({
        id,
        attempt,
        workerId: state === "paused" ? null : queue.id,
      }));
      const kept = await renewLeases(queue.pool, work, claims);
      for (const [, one] of own)
        if (!kept.some(({ id, attempt }) => id === one.id && attempt === one.attempt)) one.abort.abort();
    }
  });
  const heartbeat = repeat("the heartbeat", HEARTBEAT_MS, async () => {
    // A worker that cannot fetch keeps its work, but must not pass for alive.
    if (queue.isFetching()) teamThreads = await recordHeartbeat(db, queue.id, threadCount);
    if (busyThreads > 0) await readWaiting();
    await checkVersion(db).catch((error: unknown) => {
      if (!(error instanceof ArpError)) throw error;
      void stop().then(() => onOutdated(error));
    });
  });

  function stop(): Promise<void> {
    stopping ??= (async (): Promise<void> => {
      held.forEach(({ abort }) => abort.abort());
      await Promise.allSettled([queue.drain(), leases.stop(), heartbeat.stop()]);
      await Promise.all([...held.values()].map(({ stored }) => stored));
      await Promise.all([threads.close(), queue.pool.end()]);
      await removeWorkers(db, Prisma.sql`id = ${queue.id}`);
      await callIfNeeded(db);
    })().catch((error: unknown) =>
      log.warn({ error }, "the worker could not unregister; its leases will expire"),
    );
    return stopping;
  }

  try {
    await queue.ready;
    teamThreads = await recordHeartbeat(db, queue.id, threadCount);
    await notify(db, "workers");
  } catch (error) {
    await stop();
    throw error;
  }
  log.info({ worker: queue.id, threads: threadCount }, "the worker is ready");
  return { outdated, isHealthy: queue.isFetching, stop };
}

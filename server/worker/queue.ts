// graphile-worker, with the care that it needs on a connection that can fail.
import { EventEmitter } from "node:events";
import { runTaskList, type WorkerEvents } from "graphile-worker";
import type pg from "pg";
import { ArpError } from "../../shared/errors.ts";
import { TASK } from "../features/queue/jobs.ts";
import { CHANNEL, type Topic } from "../platform/database/change-feed.ts";
import { createPool, isConnectionError } from "../platform/database/connection.ts";
import { QUEUE_OPTIONS } from "../platform/database/queue-options.ts";
import { describeError } from "../platform/error-text.ts";
import { log } from "../platform/log.ts";

/** One listens, and the other takes jobs, claims work and renews leases. */
const CONNECTIONS = 2;
const SESSION = {
  // A job that comes back after a crash is harmless, and so is a claim that is undone.
  synchronous_commit: "off",
  // A statement that is prepared while the tables are small must still use its index once they are large.
  enable_seqscan: "off",
  enable_sort: "off",
};
const POLL_MS = 1000;

export interface QueueHooks {
  takeJob(): Promise<void>;
  onJobAdded(): void;
  /** Work may have been taken from its workers. */
  onLeasesChanged(): void;
}

export interface Queue {
  readonly id: string;
  /** For short statements that must not wait behind the storing of results. Its commits do not wait for the disk. */
  readonly pool: pg.Pool;
  /**
   * Rejects if the first attempt to fetch a job fails. The queue is then of no use, because graphile-worker keeps the
   * failure of its first query and gives it to every later fetch.
   */
  readonly ready: Promise<void>;
  /** Whether the last attempt to fetch a job succeeded, with a job or without. */
  isFetching(): boolean;
  /** Takes no more jobs, and waits for those under way. The pool stays open. */
  drain(): Promise<void>;
}

export function openQueue(url: string, concurrency: number, hooks: QueueHooks): Queue {
  const events = new EventEmitter() as WorkerEvents;
  let state: "starting" | "fetching" | "failing" = "starting";
  const ready = new Promise<void>((resolve, reject) => {
    const onFetched = (): void => {
      if (state === "failing") log.info("the worker can fetch jobs again");
      state = "fetching";
      resolve();
    };
    events.on("worker:getJob:empty", onFetched).on("job:start", onFetched);
    events.on("worker:getJob:error", ({ error }) => {
      if (state === "fetching") log.warn({ error }, "the worker cannot fetch jobs, and keeps trying");
      if (state === "starting") reject(cannotStart(error));
      else state = "failing";
    });
  });

  // Its listening connection hears our channel too, which spares a worker one of its own.
  events.on("pool:listen:success", ({ client }) => void client.query(`LISTEN ${CHANNEL}`).catch(() => {}));
  events.on("pool:listen:notification", ({ message: { channel, payload = "" } }) => {
    if (channel === "jobs:insert") hooks.onJobAdded();
    if (channel === CHANNEL && (payload.split(" ") as Topic[]).includes("leases")) hooks.onLeasesChanged();
  });

  process.off("unhandledRejection", survive).on("unhandledRejection", survive);
  const pool = createPool(url, CONNECTIONS, SESSION);
  const jobs = runTaskList(
    { ...QUEUE_OPTIONS, concurrency, events, noHandleSignals: true, pollInterval: POLL_MS },
    { [TASK]: () => hooks.takeJob() },
    pool,
  );
  // `drain` has the same error.
  jobs.promise.catch(() => {});
  return {
    id: jobs.id,
    pool,
    ready,
    isFetching: () => state === "fetching",
    drain: async () => jobs.gracefulShutdown(),
  };
}

function cannotStart(error: unknown): ArpError {
  const remedy = isConnectionError(error)
    ? "Check that Postgres is running, and allows this worker four connections."
    : "Connect as the user who set up the database.";
  return new ArpError("STARTUP_FAILED", `The worker cannot fetch jobs: ${describeError(error)}. ${remedy}`);
}

/**
 * graphile-worker does not await the completion of a job, so any failure of that would end the process. Nothing is
 * lost by it: the job stays locked for some hours, and then calls a thread for nothing.
 */
function survive(error: unknown): void {
  log[isConnectionError(error) ? "warn" : "error"]({ error }, "a step in the background failed");
}

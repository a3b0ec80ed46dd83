import { ChangeFeed } from "./database/change-feed.ts";
import type { Database } from "./database/client.ts";
import { DownloadQueue } from "./downloads/download-queue.ts";
import { ThreadPool } from "./threads/pool.ts";

/** What one server process shares among its requests. */
export interface Services {
  readonly db: Database;
  readonly databaseUrl: string;
  readonly changes: ChangeFeed;
  readonly downloadQueue: DownloadQueue;
  /** Compute what a request waits for, such as an external run's tours, so that it never waits behind the queue. */
  readonly computeThreads: ThreadPool;
  /** Compute tables and charts, so that a large comparison holds up no tour. */
  readonly comparisonThreads: ThreadPool;
  /** Read and store users' files. */
  readonly importThreads: ThreadPool;
  /** Bound beyond loopback, so a token is needed even while there is no member. */
  readonly exposed: boolean;
}

import type { Changes } from "./database/changes.ts";
import type { Database } from "./database/client.ts";
import type { Transfers } from "./downloads/transfers.ts";
import type { ImportHandlers } from "./imports/import-thread.ts";
import type { ThreadPool } from "./threads/thread.ts";
import type { ComputeHandlers } from "./worker/compute-thread.ts";

/** What one server process shares among its requests. */
export interface Lab {
  readonly db: Database;
  readonly databaseUrl: string;
  readonly changes: Changes;
  readonly transfers: Transfers;
  /** Compute what a request waits for, such as an external run's tours, so that it never waits behind the queue. */
  readonly evaluators: ThreadPool<ComputeHandlers>;
  /** Read and store users' files. */
  readonly importers: ThreadPool<ImportHandlers>;
  /** Bound beyond loopback, so a token is needed even while there is no member. */
  readonly exposed: boolean;
}

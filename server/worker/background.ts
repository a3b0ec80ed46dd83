import type { Cleanup } from "../platform/cleanup.ts";
import { ChangeFeed } from "../platform/database/change-feed.ts";
import type { Database } from "../platform/database/client.ts";
import { cannotConnect } from "../platform/database/database-url.ts";
import type { DatabaseHandle } from "../platform/database/open.ts";
import { repeat } from "../platform/repeat.ts";
import { callIfNeeded, recover, RECOVERY_INTERVAL_MS } from "./recovery.ts";

/** What every long-lived process does: it takes back the work of lost workers. */
export async function startRecovery(db: Database, cleanup: Cleanup): Promise<void> {
  // Up to 0.2.0 each waiting run had a job, under a key.
  await db.$executeRaw`
    SELECT count(*) FROM graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs WHERE key IS NOT NULL))`;
  await callIfNeeded(db);
  cleanup.add(repeat("recovery", RECOVERY_INTERVAL_MS, () => recover(db)).stop);
}

/** Recovery, and a feed of changes for a process that follows runs. */
export async function startBackgroundWork(
  { db, url }: DatabaseHandle,
  cleanup: Cleanup,
): Promise<ChangeFeed> {
  const changes = new ChangeFeed();
  cleanup.add(await changes.listen(url).catch((error: unknown) => Promise.reject(cannotConnect(url, error))));
  await startRecovery(db, cleanup);
  return changes;
}

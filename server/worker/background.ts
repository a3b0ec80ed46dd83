import { enqueueOrphans } from "../features/queue/jobs.ts";
import type { Cleanup } from "../platform/cleanup.ts";
import { ChangeFeed } from "../platform/database/change-feed.ts";
import type { DatabaseHandle } from "../platform/database/open.ts";
import { repeat } from "../platform/repeat.ts";
import { recover, RECOVERY_INTERVAL_MS } from "./recovery.ts";

/** What every long-lived process does: it hears of changes, and takes back the runs of lost workers. */
export async function startBackgroundWork(
  { db, url }: DatabaseHandle,
  cleanup: Cleanup,
): Promise<ChangeFeed> {
  await enqueueOrphans(db);
  const changes = new ChangeFeed();
  cleanup.add(await changes.listen(url));
  cleanup.add(repeat("recovery", RECOVERY_INTERVAL_MS, () => recover(db)).stop);
  return changes;
}

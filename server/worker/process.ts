import type { Cleanup } from "../cleanup.ts";
import { Changes } from "../database/changes.ts";
import type { Storage } from "../database/open.ts";
import { enqueueOrphans } from "./queue.ts";
import { recover, RECOVERY_INTERVAL_MS } from "./recovery.ts";
import { repeat } from "./repeat.ts";

/** What every long-lived process does: it hears of changes, and takes back the runs of lost workers. */
export async function joinInstallation({ db, url }: Storage, cleanup: Cleanup): Promise<Changes> {
  await enqueueOrphans(db);
  const changes = new Changes();
  cleanup.add(await changes.follow(url));
  cleanup.add(repeat("recovery", RECOVERY_INTERVAL_MS, () => recover(db)).stop);
  return changes;
}

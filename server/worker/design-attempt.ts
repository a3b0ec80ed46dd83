import type { Candidates } from "../../shared/design/candidates.ts";
import { ArpError } from "../../shared/errors.ts";
import { DEMO_CATALOG_NAME } from "../../shared/problem/demo-catalog.ts";
import { finishDesign } from "../features/design/finish.ts";
import { claimDesign, releaseDesign, saveProgress } from "../features/design/queue-store.ts";
import type { DesignRow, DesignSnapshot } from "../features/design/store.ts";
import { storedCandidates } from "../features/instances/catalog-chunks.ts";
import type { Database } from "../platform/database/client.ts";
import { describeError } from "../platform/error-text.ts";
import { log } from "../platform/log.ts";
import { builtModule } from "../platform/paths.ts";
import { repeat } from "../platform/repeat.ts";
import type { ThreadPool } from "../platform/threads/pool.ts";
import type { TaskModule } from "../platform/threads/task.ts";
import { retryWhileDisconnected } from "./attempt.ts";

const TASKS: TaskModule<typeof import("../features/design/tasks.ts")> = {
  url: builtModule("features/design/tasks"),
};
/** Each save also renews the lease, and tells whether the design was stopped. */
const SAVE_INTERVAL_MS = 250;

/** Claims a design and carries it to its end: stored, failed, or handed back if the worker is `leaving`. */
export async function attemptDesign(
  db: Database,
  threads: ThreadPool,
  id: number,
  leaving: AbortSignal,
): Promise<void> {
  const claim = leaving.aborted ? null : await retryWhileDisconnected(() => claimDesign(db, id), leaving);
  if (!claim) return;
  const lost = new AbortController();
  const signal = AbortSignal.any([leaving, lost.signal]);
  let unsaved: DesignSnapshot | undefined;
  const saving = repeat("saving a design", SAVE_INTERVAL_MS, async () => {
    const snapshot = unsaved;
    unsaved = undefined;
    if (!(await saveProgress(db, claim, snapshot))) lost.abort();
  });
  try {
    const candidates = await retryWhileDisconnected(() => loadCandidates(db, claim), signal);
    const snapshot = await threads.run(
      TASKS,
      "runDesign",
      { request: claim.request, candidates },
      { signal, onProgress: (latest) => (unsaved = latest) },
    );
    await retryWhileDisconnected(() => finishDesign(db, id, { attempt: claim.attempt, snapshot }), leaving);
  } catch (error) {
    if (!signal.aborted && !(error instanceof ArpError)) log.warn({ design: id, error }, "a design threw");
    await releaseDesign(db, claim, signal.aborted ? undefined : describeError(error));
  } finally {
    await saving.stop();
  }
}

async function loadCandidates(
  db: Database,
  { catalogName, catalogId, request }: DesignRow,
): Promise<Candidates | null> {
  if (catalogName === DEMO_CATALOG_NAME) return null;
  const catalog = await db.catalog.findUnique({ where: { id: catalogId ?? 0 } });
  if (!catalog) throw new ArpError("NOT_FOUND", "Its catalogue was deleted before the search began.");
  return storedCandidates(db, catalog, request);
}

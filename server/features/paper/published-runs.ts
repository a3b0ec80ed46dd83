import { PAPER_OBJECTIVE, PUBLISHED_SOURCE } from "../../../shared/paper/tables.ts";
import type { Actor } from "../../platform/actor.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { fetchPinned, localPath } from "../../platform/downloads/data-source.ts";
import type { ProgressStep } from "../../platform/progress.ts";
import { importFile } from "../exchange/import/import-file.ts";
import { PUBLISHED_FILES } from "../exchange/import/published-files.ts";
import { importKey } from "../exchange/import/sources.ts";
import type { ImportReport } from "../exchange/import/store.ts";
import { fetchCatalog } from "../instances/fetch-catalog.ts";

export function publishedExperiment(db: Database): Promise<Experiment | null> {
  return db.experiment.findUnique({ where: { key: importKey(PAPER_OBJECTIVE, PUBLISHED_SOURCE) } });
}

/** Each file is stored by itself, so an import that was interrupted goes on where it stopped. */
export async function importPublished(
  db: Database,
  actor: Actor,
  report: (step: ProgressStep) => void,
  signal?: AbortSignal,
): Promise<ImportReport> {
  await fetchCatalog(db, report);
  const total = { experimentId: 0, addedRuns: 0, knownRuns: 0, unconfirmedRuns: 0, warnings: [] };
  for (const [index, file] of PUBLISHED_FILES.entries()) {
    if (signal?.aborted) break;
    report({ step: "Importing the published runs", progress: index / PUBLISHED_FILES.length });
    await fetchPinned(file);
    const part = await importFile(db, actor, localPath(file), {}, () => {});
    total.experimentId = part.experimentId;
    for (const count of ["addedRuns", "knownRuns", "unconfirmedRuns"] as const) total[count] += part[count];
  }
  return total;
}

import type { Reading } from "../../../../shared/formats/reading.ts";
import type { Actor } from "../../../platform/actor.ts";
import { withOwnDatabase } from "../../../platform/database/task-database.ts";
import type { ProgressStep } from "../../../platform/progress.ts";
import type { TaskHooks } from "../../../platform/threads/task.ts";
import { importFile, previewFile, type ImportSettings } from "./import-file.ts";
import type { ImportReport } from "./store.ts";

export function importRuns(
  {
    databaseUrl,
    actor,
    path,
    settings,
  }: { databaseUrl: string; actor: Actor; path: string; settings: ImportSettings },
  { report }: TaskHooks<ProgressStep>,
): Promise<ImportReport> {
  return withOwnDatabase(databaseUrl, (db) => importFile(db, actor, path, settings, report));
}

export function previewRuns(
  { databaseUrl, path, settings }: { databaseUrl: string; path: string; settings: ImportSettings },
  { report }: TaskHooks<ProgressStep>,
): Promise<Reading> {
  return withOwnDatabase(databaseUrl, (db) => previewFile(db, path, settings, report));
}

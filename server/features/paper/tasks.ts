import type { Actor } from "../../platform/actor.ts";
import { withOwnDatabase } from "../../platform/database/task-database.ts";
import type { ProgressStep } from "../../platform/progress.ts";
import type { TaskHooks } from "../../platform/threads/task.ts";
import type { ImportReport } from "../exchange/import/store.ts";
import { importPublished } from "./published-runs.ts";

export function importPublishedRuns(
  { databaseUrl, actor }: { databaseUrl: string; actor: Actor },
  { report }: TaskHooks<ProgressStep>,
): Promise<ImportReport> {
  return withOwnDatabase(databaseUrl, (db) => importPublished(db, actor, report));
}

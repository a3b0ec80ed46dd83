import type { Catalog } from "../../platform/database/generated/client.ts";
import { withOwnDatabase } from "../../platform/database/task-database.ts";
import { openText } from "../../platform/files/open-text.ts";
import type { ProgressStep } from "../../platform/progress.ts";
import type { TaskHooks } from "../../platform/threads/task.ts";
import { storeUpload, type UploadSettings } from "./catalog-store.ts";

export function readUpload(
  input: UploadSettings & { databaseUrl: string; path: string },
  { report }: TaskHooks<ProgressStep>,
): Promise<Catalog> {
  const text = openText(input.path, {
    onProgress: (done, total) => report({ step: "Reading", progress: done / total }),
  });
  return withOwnDatabase(input.databaseUrl, (db) => storeUpload(db, text, input));
}

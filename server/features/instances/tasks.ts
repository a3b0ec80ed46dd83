import type { ElementOptions } from "../../../shared/formats/elements/read-elements.ts";
import type { Reading } from "../../../shared/formats/reading.ts";
import type { Catalog } from "../../platform/database/generated/client.ts";
import { withOwnDatabase } from "../../platform/database/task-database.ts";
import { openWithProgress } from "../../platform/files/open-text.ts";
import type { ProgressStep } from "../../platform/progress.ts";
import type { TaskHooks } from "../../platform/threads/task.ts";
import { storeUpload, type UploadSettings } from "./catalog-store.ts";
import { previewElements } from "./preview.ts";

export function readUpload(
  input: UploadSettings & { databaseUrl: string; path: string },
  { report }: TaskHooks<ProgressStep>,
): Promise<Catalog> {
  return withOwnDatabase(input.databaseUrl, (db) =>
    storeUpload(db, openWithProgress(input.path, report), input),
  );
}

export function previewUpload(
  input: ElementOptions & { path: string },
  { report }: TaskHooks<ProgressStep>,
): Promise<Reading> {
  return previewElements(openWithProgress(input.path, report), input);
}

import type { Database } from "../../platform/database/client.ts";
import { fetchPinned } from "../../platform/downloads/data-source.ts";
import type { ProgressStep } from "../../platform/progress.ts";
import { BENCHMARK_CATALOG_FILE } from "./benchmark-catalog.ts";
import { storePaperInstances } from "./lookup.ts";

export async function fetchCatalog(db: Database, report: (step: ProgressStep) => void): Promise<void> {
  const file = BENCHMARK_CATALOG_FILE;
  await fetchPinned(file, (bytes) =>
    report({ step: "Downloading the catalogue", progress: bytes / file.bytes }),
  );
  await storePaperInstances(db);
}

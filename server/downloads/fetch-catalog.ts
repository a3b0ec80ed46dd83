import { BENCHMARK_CATALOG_FILE } from "../catalog/benchmark-catalog.ts";
import type { Database } from "../database/client.ts";
import { storePaperInstances } from "../instances/service.ts";
import { fetchPinned } from "./data-source.ts";
import type { Step } from "./transfers.ts";

export async function fetchCatalog(db: Database, report: (step: Step) => void): Promise<void> {
  const file = BENCHMARK_CATALOG_FILE;
  await fetchPinned(file, (bytes) =>
    report({ step: "Downloading the catalogue", progress: bytes / file.bytes }),
  );
  await storePaperInstances(db);
}

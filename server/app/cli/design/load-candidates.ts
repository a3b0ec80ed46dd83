import { existsSync } from "node:fs";
import { candidatesOf, type Candidates } from "../../../../shared/design/candidates.ts";
import { ArpError, messageOf, quote } from "../../../../shared/errors.ts";
import { BENCHMARK_CATALOG_NAME } from "../../../../shared/problem/generator.ts";
import { builtInCatalog, isRealFormat, readCandidates } from "../../../features/instances/read-candidates.ts";
import { refuseNamesake, storedCatalog } from "../../../features/instances/catalog-names.ts";
import type { ListOptions } from "../../../features/instances/read-list.ts";
import { openText } from "../../../platform/files/open-text.ts";
import { hasData } from "../data-dir.ts";
import { printReport } from "../instance-options.ts";
import { withSteps } from "../progress.ts";
import { withDatabase } from "../shutdown.ts";

export const CATALOG_HELP =
  "a file of orbital elements, a catalogue that was added, gtoc11 (the benchmark's) or demo (a synthetic belt)";

type Loaded = { candidates: Candidates; isReal: boolean };

/** A file named like a built-in catalogue is `./demo`. Only a catalogue that was added needs the database. */
export async function loadCandidates(
  name: string,
  options: ListOptions & { dataDir: string },
): Promise<Loaded> {
  if (name === BENCHMARK_CATALOG_NAME && hasData(options.dataDir)) await checkForNamesake(options.dataDir);
  const builtIn = await builtInCatalog(name);
  if (builtIn) return { candidates: candidatesOf(builtIn, options.rows), isReal: false };
  if (existsSync(name)) {
    const { candidates, report } = await withSteps((show) => {
      const onProgress = (done: number, total: number): void =>
        show({ step: "Reading", progress: total && done / total });
      return readCandidates(openText(name, { onProgress }), options);
    });
    printReport(report);
    return { candidates, isReal: isRealFormat(report.format) };
  }
  let stored: Loaded | undefined;
  if (!/[\\/]/.test(name) && hasData(options.dataDir)) {
    const { storedCandidates } = await import("../../../features/instances/catalog-chunks.ts");
    await withDatabase(options.dataDir, async (db) => {
      const catalog = await storedCatalog(db, name);
      if (!catalog) return;
      const candidates = await storedCandidates(db, catalog, { ...options, fileRows: true });
      stored = { candidates, isReal: isRealFormat(catalog.format) };
    });
  }
  if (stored) return stored;
  throw new ArpError("NOT_FOUND", `There is no file or catalogue ${quote(name)}. Give ${CATALOG_HELP}.`);
}

/** The benchmark's catalogue needs no database, so one that cannot be opened does not stop the design. */
async function checkForNamesake(dataDir: string): Promise<void> {
  await withDatabase(dataDir, refuseNamesake).catch((error: unknown) => {
    if (error instanceof ArpError && error.field === "catalog") throw error;
    console.error(
      `warning: This is the benchmark's catalogue. One that was added under its name cannot be looked for: ${messageOf(error)}`,
    );
  });
}

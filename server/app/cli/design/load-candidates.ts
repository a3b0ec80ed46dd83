import { existsSync } from "node:fs";
import { candidatesOf, type Candidates } from "../../../../shared/design/candidates.ts";
import { ArpError, quote } from "../../../../shared/errors.ts";
import { builtInCatalog, readCandidates } from "../../../features/instances/read-candidates.ts";
import type { ListOptions } from "../../../features/instances/read-list.ts";
import { openText } from "../../../platform/files/open-text.ts";
import { hasData } from "../data-dir.ts";
import { printReport } from "../instance-options.ts";
import { withSteps } from "../progress.ts";
import { withDatabase } from "../shutdown.ts";

export const CATALOG_HELP =
  "a file of orbital elements, a catalogue that was added, gtoc11 (the benchmark's) or demo (a synthetic belt)";

/** A file named like a built-in catalogue is `./demo`. Only a catalogue that was added needs the database. */
export async function loadCandidates(
  name: string,
  options: ListOptions & { dataDir: string },
): Promise<Candidates> {
  const builtIn = await builtInCatalog(name);
  if (builtIn) return candidatesOf(builtIn, options.rows);
  if (existsSync(name)) {
    const { candidates, report } = await withSteps((show) => {
      const onProgress = (done: number, total: number): void =>
        show({ step: "Reading", progress: total && done / total });
      return readCandidates(openText(name, { onProgress }), options);
    });
    printReport(report);
    return candidates;
  }
  let stored: Candidates | undefined;
  if (!/[\\/]/.test(name) && hasData(options.dataDir)) {
    const { storedCandidates } = await import("../../../features/instances/catalog-chunks.ts");
    await withDatabase(options.dataDir, async (db) => {
      const catalog = await db.catalog.findUnique({ where: { name } });
      if (catalog) stored = await storedCandidates(db, catalog, { ...options, fileRows: true });
    });
  }
  if (stored) return stored;
  throw new ArpError("NOT_FOUND", `There is no file or catalogue ${quote(name)}. Give ${CATALOG_HELP}.`);
}

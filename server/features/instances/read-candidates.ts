import { CandidateCollector, type Candidates } from "../../../shared/design/candidates.ts";
import { readElements, type ElementReport } from "../../../shared/formats/elements/read-elements.ts";
import type { FileText } from "../../../shared/formats/sheets.ts";
import { DEMO_CATALOG, DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import {
  BENCHMARK_CATALOG_NAME,
  BUILT_IN_BENCHMARK,
  type Catalog,
} from "../../../shared/problem/generator.ts";
import { loadBenchmarkCatalog } from "./benchmark-catalog.ts";
import { builtInInstance } from "./built-in-instances.ts";
import type { ListOptions } from "./read-list.ts";

/** A whole catalogue that needs no database, or a draw from one such as `demo:8_42`. Null for any other name. */
export async function builtInCatalog(name: string): Promise<Catalog | null> {
  if (name === DEMO_CATALOG_NAME) return DEMO_CATALOG;
  if (name === BENCHMARK_CATALOG_NAME || name === BUILT_IN_BENCHMARK) return loadBenchmarkCatalog();
  const drawn = await builtInInstance(name);
  return drawn && { size: drawn.asteroids.length, asteroid: (row) => drawn.asteroids[row] };
}

/** GTOC 11 defines its bodies' orbits as ellipses, whatever its file is called. */
export function isRealFormat(format: string): boolean {
  return format !== "gtoc11";
}

/** As `readList`, for any number of rows. */
export async function readCandidates(
  file: FileText,
  options: ListOptions,
): Promise<{ candidates: Candidates; report: ElementReport }> {
  const collector = new CandidateCollector(options.rows);
  const lastRow = options.rows?.reduce((last, row) => Math.max(last, row), 1);
  const report = await readElements(file, { ...options, lastRow }, (asteroid, row) =>
    collector.add(asteroid, row),
  );
  return { candidates: collector.finish(report.count + report.skippedCount), report };
}

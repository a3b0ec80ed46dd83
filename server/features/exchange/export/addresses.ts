// The addresses under /exports. The route and the command line's local client both read them here.
import { ArpError } from "../../../../shared/errors.ts";
import type { Database } from "../../../platform/database/client.ts";
import type { ThreadPool } from "../../../platform/threads/pool.ts";
import { exportComparison, exportExperiment, exportRun, exportRuns, type Export } from "./files.ts";

/** `steps` are the parts of the path, decoded. */
export async function exportAt(
  db: Database,
  threads: ThreadPool,
  steps: readonly string[],
  query: URLSearchParams,
): Promise<Export> {
  const [first, id, file] = steps;
  if (steps.length === 3 && first === "experiments") return exportExperiment(db, id, file, threads);
  if (steps.length === 3 && first === "runs") return exportRun(db, id, file);
  if (steps.length === 1 && first === "runs.csv") return exportRuns(db, query.getAll("id"));
  if (steps.length === 1 && first === "comparison.zip") {
    const input = (await import("./comparison-choices.ts")).readComparison(query.get("input"));
    return exportComparison(db, input, input, threads);
  }
  throw new ArpError("NOT_FOUND", "There is nothing at this address.");
}

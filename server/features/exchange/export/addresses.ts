// The addresses under /exports. The route and the command line's local client both read them here.
import { z } from "zod";
import { ArpError } from "../../../../shared/errors.ts";
import type { Database } from "../../../platform/database/client.ts";
import type { ThreadPool } from "../../../platform/threads/pool.ts";
import { exportComparison, exportExperiment, exportRun, exportRuns, type Export } from "./files.ts";

const text = z.coerce.string().refine((value) => !value.includes("\0"), "holds a NUL character");
const names = z.array(text);

/** The fields of `ComparisonInput`, and the choices that only the files have. */
const comparisonSchema = z.strictObject({
  experiments: names,
  evaluations: z.int().nullish(),
  baseline: text.nullish(),
  holm: z.boolean().nullish(),
  setting: z.enum(["UNINFORMED", "INFORMED"]).nullish(),
  oneSetting: z.boolean().nullish(),
  series: names.nullish(),
  instances: names.nullish(),
  withBaselines: z.boolean().nullish(),
  reference: z.enum(["TABLE", "PAPER"]).nullish(),
  report: text.nullish(),
  withPaper: z.boolean().nullish(),
  curve: text.nullish(),
  singleRuns: z.boolean().nullish(),
});

function readComparison(json: string | null): z.infer<typeof comparisonSchema> {
  try {
    return comparisonSchema.parse(JSON.parse(json ?? ""));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const fault = issue ? ` At ${issue.path.join(".") || "its top"}: ${issue.message}.` : "";
    throw new ArpError(
      "BAD_USER_INPUT",
      `Give input as JSON, such as {"experiments":["1"]}.${fault}`,
      "input",
    );
  }
}

/** `steps` are the parts of the path, decoded. */
export function exportAt(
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
    const input = readComparison(query.get("input"));
    return exportComparison(db, input, input, threads);
  }
  throw new ArpError("NOT_FOUND", "There is nothing at this address.");
}

// What a comparison must say because it is a report's.
import type { Database } from "../../platform/database/client.ts";
import type { Report } from "../../platform/database/generated/client.ts";
import { requireFound, toRowId } from "../../platform/validation.ts";
import { experimentById } from "../experiments/store.ts";
import type { ComparisonInput } from "./input-types.ts";
import { listed } from "./wording.ts";

interface SavedExperiment {
  readonly id: number;
  readonly name: string;
}

export async function requireReport(db: Database, id: string, field = "id"): Promise<Report> {
  return requireFound(await db.report.findUnique({ where: { id: toRowId(id) } }), "report", id, field);
}

/** The ids of those that are left, and the names of the others. */
export async function experimentsOf(
  db: Database,
  report: Report,
): Promise<{ kept: string[]; deleted: string[] }> {
  const saved = report.experiments as unknown as SavedExperiment[];
  const found = await Promise.all(saved.map(({ id }) => experimentById(db, id)));
  return {
    kept: saved.filter((_, at) => found[at]).map(({ id }) => String(id)),
    deleted: saved.filter((_, at) => !found[at]).map(({ id, name }) => `${name} (#${id})`),
  };
}

/** `shown` are the choices that are left of the report's. */
export async function reportOrigin(
  db: Database,
  id: string,
  shown: ComparisonInput,
): Promise<{ caveats: string[]; report: Report }> {
  const report = await requireReport(db, id, "report");
  const { deleted } = await experimentsOf(db, report);
  const saved = (report.choices as unknown as { input: ComparisonInput }).input;
  const gone = new Set(saved.series).size - new Set(shown.series).size;
  const lost = deleted.length > 0 ? listed(deleted) : gone > 0 && `${gone} of its algorithms`;
  return {
    report,
    caveats: lost
      ? [`Deleted: this report has lost ${lost}, so its figures are not those that were saved.`]
      : [],
  };
}

import { ownerIdOf, requireOwner } from "../../platform/actor.ts";
import { requireChoice } from "../../platform/choices.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { containsText, type Database, type Prisma } from "../../platform/database/client.ts";
import type { Report } from "../../platform/database/generated/client.ts";
import { isCount, pageSize, readCursor, toPage, type Page } from "../../platform/database/paging.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { cleanName } from "../../platform/validation.ts";
import { loadComparison } from "../comparison/comparison.ts";
import type { ComparisonInput } from "../comparison/input-types.ts";
import { experimentsOf, requireReport } from "../comparison/report-origin.ts";
import { checkNotes } from "../experiments/draft.ts";
import { requireExperiment } from "../experiments/store.ts";
import { createOnce } from "../queue/requests.ts";
import type { ReportsArgs, SaveReportInput, UpdateReportInput } from "./types.ts";

type Asking = Pick<Context, "db" | "actor">;

export interface Choices extends Pick<SaveReportInput, "withPaper" | "curve" | "singleRuns"> {
  readonly input: ComparisonInput;
}

export async function saveReport(
  { db, actor }: Asking,
  given: SaveReportInput,
  requestId: string | null,
): Promise<Report> {
  const request = { requestId, content: ["saveReport", given], makes: "reportId" } as const;
  const id = await createOnce({ db, actor }, request, async (creating) => {
    const { name, notes, comparison, withPaper, curve, singleRuns } = given;
    const data = { name: cleanName("name", name), notes: checkNotes(notes ?? ""), ownerId: ownerIdOf(actor) };
    // What it cannot compare is refused now, and not when someone opens it.
    const { series, instances, baselineColumn } = await loadComparison(db, comparison);
    const names = instances.map((instance) => instance.name);
    const named = await Promise.all(
      [...new Set(comparison.experiments)].map((one) => requireExperiment(db, one)),
    );
    const input = {
      ...comparison,
      instances: comparison.instances && names,
      baseline: comparison.baseline && series[baselineColumn].id,
    };
    const choices = {
      input,
      withPaper,
      singleRuns,
      curve: curve && requireChoice("instance", curve, names, "curve")[0],
    };
    const experiments = named.map((experiment) => ({ id: experiment.id, name: experiment.name }));
    return creating(async (tx) => {
      await notify(tx, "reports");
      return tx.report.create({ data: { ...data, experiments, choices: choices as Prisma.InputJsonObject } });
    });
  });
  return requireReport(db, String(id));
}

/** Without whatever has been deleted since. Null if no experiment is left. */
export async function choicesOf(db: Database, report: Report): Promise<Choices | null> {
  const { kept: experiments } = await experimentsOf(db, report);
  if (experiments.length === 0) return null;
  const { input, curve, ...rest } = report.choices as unknown as Choices;
  const whole = { experiments, withBaselines: input.withBaselines };
  const { availableSeries, availableInstances, maxEvaluations } = await loadComparison(db, whole);
  const series = input.series?.filter((id) => availableSeries.some((one) => one.id === id));
  const instances = input.instances?.filter((name) => availableInstances.includes(name));
  const shown = await loadComparison(db, {
    ...input,
    ...whole,
    series,
    instances,
    baseline: null,
    evaluations: null,
  });
  return {
    ...rest,
    curve: shown.instances.some(({ name }) => name === curve) ? curve : null,
    input: {
      ...{ ...input, ...whole, series, instances, report: String(report.id) },
      baseline: shown.series.some(({ id }) => id === input.baseline) ? input.baseline : null,
      evaluations: input.evaluations && Math.min(input.evaluations, maxEvaluations),
    },
  };
}

export async function listReports(db: Database, args: ReportsArgs): Promise<Page<Report>> {
  const text = containsText(args.search);
  const where = text ? { OR: [{ name: text }, { notes: text }] } : {};
  const size = pageSize(args);
  const rows = await db.report.findMany({
    where: { ...where, id: { lt: readCursor(args, isCount) ?? undefined } },
    orderBy: { id: "desc" },
    take: size + 1,
  });
  return toPage(
    rows,
    size,
    ({ id }) => id,
    () => db.report.count({ where }),
  );
}

async function managedReport({ db, actor }: Asking, id: string): Promise<{ id: number }> {
  const report = await requireReport(db, id);
  requireOwner(actor, report.ownerId, "report");
  return { id: report.id };
}

export async function updateReport(
  asking: Asking,
  id: string,
  { name, notes }: UpdateReportInput,
): Promise<Report> {
  const data = {
    name: name == null ? undefined : cleanName("name", name),
    notes: notes == null ? undefined : checkNotes(notes),
  };
  const report = await asking.db.report.update({ where: await managedReport(asking, id), data });
  await notify(asking.db, "reports");
  return report;
}

export async function deleteReport(asking: Asking, id: string): Promise<void> {
  await asking.db.report.deleteMany({ where: await managedReport(asking, id) });
  await notify(asking.db, "reports");
}

export function reportsOf(db: Database, experimentId: number): Promise<Report[]> {
  return db.report.findMany({
    where: { experiments: { array_contains: [{ id: experimentId }] } },
    orderBy: { id: "desc" },
  });
}

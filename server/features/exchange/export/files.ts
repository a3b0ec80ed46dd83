import { ArpError, quote } from "../../../../shared/errors.ts";
import type { ExperimentFile, RunFile } from "../../../../shared/formats/exports.ts";
import { itineraryCsv } from "../../../../shared/itinerary/csv.ts";
import { itinerary, type Itinerary } from "../../../../shared/itinerary/itinerary.ts";
import { itineraryJson } from "../../../../shared/itinerary/json.ts";
import { trajectoryOem } from "../../../../shared/itinerary/oem.ts";
import { formatCount } from "../../../../shared/limits.ts";
import type { Database, Prisma } from "../../../platform/database/client.ts";
import type { Experiment } from "../../../platform/database/generated/client.ts";
import type { ThreadPool } from "../../../platform/threads/pool.ts";
import { bySetting, loadComparison } from "../../comparison/comparison.ts";
import { summaryOf } from "../../comparison/summary.ts";
import { writeTable } from "../../comparison/text-tables.ts";
import { sentences } from "../../comparison/wording.ts";
import type { ComparisonInput } from "../../comparison/input-types.ts";
import { requireExperiment } from "../../experiments/store.ts";
import { requireInstance } from "../../instances/lookup.ts";
import { withAsteroids } from "../../instances/store.ts";
import { requireRun, solutionOf } from "../../runs/store.ts";
import { runsCsv, tracesCsv } from "./csv.ts";
import type { FileChoices } from "./paper-files.ts";
import { slug } from "../slug.ts";

type Content = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

export interface Export {
  readonly fileName: string;
  readonly content: Content;
  /** What it must leave out, if anything. */
  readonly omission?: string | null;
}

/** The larger writers are loaded when they are asked for, so that `arplab export` starts quickly. */
const EXPERIMENT_FILES: Record<
  ExperimentFile,
  (db: Database, experiment: Experiment, threads?: ThreadPool) => Content | Promise<Content>
> = {
  "experiment.json": async (db, experiment) =>
    (await import("./json.ts")).experimentJson(db, experiment, true),
  "runs.json": async (db, experiment) => (await import("./json.ts")).experimentJson(db, experiment, false),
  "runs.csv": (db, { id }) => allRuns(db, [String(id)]),
  "traces.csv": tracesCsv,
  "tables.tex": latexTables,
  "iohprofiler.zip": async (db, experiment) =>
    (await import("./iohprofiler.ts")).iohprofilerZip(db, experiment),
};

async function allRuns(db: Database, experiments: readonly string[]): Promise<Content> {
  return runsCsv(await loadComparison(db, { experiments, withBaselines: false }));
}

const UNTRACED = {
  where: { trace: { none: {} } },
  what: "runs with no stored evaluations, such as final results",
};
const RUNS_LEFT_OUT: Partial<Record<ExperimentFile, { where: Prisma.RunWhereInput; what: string }>> = {
  "traces.csv": UNTRACED,
  "iohprofiler.zip": UNTRACED,
  "tables.tex": { where: { variant: { budget: null } }, what: "planned and designed tours" },
};

/** As in the paper, each setting gets tables of its own if it has several series. */
async function latexTables(db: Database, { id }: Experiment, threads?: ThreadPool): Promise<string[]> {
  const parts = await bySetting(await loadComparison(db, { experiments: [String(id)] }, { threads }));
  const { asComment } = await import("./paper-files.ts");
  const tables: string[] = [];
  for (const comparison of parts) {
    tables.push(`${asComment(await summaryOf(comparison))}\n`);
    const hasRanks = comparison.series.length > 1 && comparison.instances.length > 1;
    for (const kind of ["ARPD", "BEST", ...(hasRanks ? (["RANKS"] as const) : [])] as const)
      tables.push(`${await writeTable(comparison, kind, "LATEX")}\n`);
  }
  return tables;
}

const RUN_FILES: Record<RunFile, (flown: Itinerary) => string> = {
  "itinerary.csv": itineraryCsv,
  "itinerary.json": itineraryJson,
  "trajectory.oem": (flown) => trajectoryOem(flown, new Date()),
};

function writerOf<Writer>(writers: Record<string, Writer>, file: string): Writer {
  if (Object.hasOwn(writers, file)) return writers[file];
  throw new ArpError(
    "NOT_FOUND",
    `There is no export ${quote(file)}. Choose from ${Object.keys(writers).join(", ")}.`,
    "file",
  );
}

export async function exportExperiment(
  db: Database,
  id: string,
  file: string,
  threads?: ThreadPool,
): Promise<Export> {
  const write = writerOf(EXPERIMENT_FILES, file);
  const experiment = await requireExperiment(db, id);
  return {
    fileName: `${slug(experiment.name)}-${file}`,
    content: await write(db, experiment, threads),
    omission: await describeOmission(db, id, file),
  };
}

export async function exportRuns(db: Database, ids: readonly string[]): Promise<Export> {
  return { fileName: "runs.csv", content: await allRuns(db, ids) };
}

export async function exportComparison(
  db: Database,
  input: ComparisonInput,
  choices: FileChoices,
  threads: ThreadPool,
): Promise<Export> {
  const comparison = await loadComparison(db, input, { threads });
  const { paperZip } = await import("./paper-files.ts");
  return { fileName: "comparison.zip", content: [await paperZip(comparison, choices, threads)] };
}

async function describeOmission(db: Database, id: string, file: string): Promise<string | null> {
  const lacking = RUNS_LEFT_OUT[file as ExperimentFile];
  const count = lacking ? await db.run.count({ where: { experimentId: Number(id), ...lacking.where } }) : 0;
  const mixed = file.endsWith(".json")
    ? 0
    : await db.variant.count({ where: { experimentId: Number(id), mixed: true } });
  const text = sentences(
    count > 0 && `${file} leaves out ${lacking?.what}: ${formatCount(count)} here. runs.csv lists every run.`,
    mixed > 0 &&
      "The program changed while these runs were made, and an import learns that only from experiment.json.",
  );
  return text || null;
}

export async function exportRun(db: Database, id: string, file: string): Promise<Export> {
  const write = writerOf(RUN_FILES, file);
  const run = await requireRun(db, id);
  const solution = solutionOf(run);
  if (!solution)
    throw new ArpError(
      "NOT_FOUND",
      "This run has no tour with dates. Wait until it has found one or, if it was imported, retime it.",
      "id",
    );
  const instance = await withAsteroids(db, await requireInstance(db, run.instanceName, "id"));
  return {
    fileName: `${slug(instance.name)}-run-${run.id}-${file}`,
    content: [write(itinerary(instance, solution))],
  };
}

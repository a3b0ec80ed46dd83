import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { ArpError } from "../../../../shared/errors.ts";
import {
  previewReading,
  ReadingLog,
  type Reading,
  type ReadingChoices,
} from "../../../../shared/formats/reading.ts";
import { confirmBest } from "../../../../shared/formats/runs/check-values.ts";
import type { RunDefaults } from "../../../../shared/formats/runs/columns.ts";
import { describeRepeats, describeShortRuns } from "../../../../shared/formats/runs/imported-run.ts";
import { refuseAsteroids, refuseOtherLogs } from "../../../../shared/formats/runs/not-runs.ts";
import { readRuns } from "../../../../shared/formats/runs/read-runs.ts";
import { PAPER_OBJECTIVE, PUBLISHED_SOURCE } from "../../../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../../shared/problem/objective.ts";
import type { Actor } from "../../../platform/actor.ts";
import type { Database } from "../../../platform/database/client.ts";
import { openText, openWithProgress } from "../../../platform/files/open-text.ts";
import type { ProgressStep } from "../../../platform/progress.ts";
import { cleanName } from "../../../platform/validation.ts";
import { countExportedRuns, importExperiment } from "./experiment-file.ts";
import { PUBLISHED_FILES } from "./published-files.ts";
import { checkRunTable, importRunTable, type CheckedTable } from "./run-table.ts";
import type { ImportReport } from "./store.ts";

export interface ImportSettings extends RunDefaults, ReadingChoices {
  readonly source?: string | null;
  readonly objective?: string | null;
}

type Report = (step: ProgressStep) => void;

/** A table of runs or an experiment's JSON export, told apart by content. */
export async function importFile(
  db: Database,
  actor: Actor,
  path: string,
  settings: ImportSettings,
  report: Report,
): Promise<ImportReport> {
  if (await startsLikeJson(path)) return importExperiment(db, actor, () => jsonText(path, report));
  const published = await isPublished(path);
  const source = published
    ? PUBLISHED_SOURCE
    : cleanName(
        "source",
        settings.source ?? (actor.member ? `Imported by ${actor.member.name}` : "Imported runs"),
      );
  if (source === PUBLISHED_SOURCE && !published) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "This is not one of the published files. Name another source.",
      "source",
    );
  }
  const used = published ? { objective: PAPER_OBJECTIVE } : settings;
  const log = new ReadingLog(published ? {} : settings);
  const table = await readTable(db, path, used, log, report);
  const stored = await importRunTable(db, table, { actor, source, objective: table.objective });
  return { ...stored, warnings: log.reading.warnings, reading: log.reading };
}

/** Reads and checks as `importFile` does, but does not look at what is stored already. */
export async function previewFile(
  db: Database,
  path: string,
  settings: ImportSettings,
  report: Report,
): Promise<Reading> {
  return previewReading(settings, async (log) => {
    if (await startsLikeJson(path))
      return void (log.reading.runs = await countExportedRuns(() => jsonText(path, report)));
    const used = (await isPublished(path)) ? { objective: PAPER_OBJECTIVE } : settings;
    for (const { problem, run } of (await readTable(db, path, used, log, report)).runs)
      if (run.values.length > 0) confirmBest(problem, run);
  });
}

async function readTable(
  db: Database,
  path: string,
  settings: ImportSettings,
  log: ReadingLog,
  report: Report,
): Promise<CheckedTable> {
  const runs = await readRuns(openWithProgress(path, report), settings, log);
  for (const warning of [...describeRepeats(runs), ...describeShortRuns(runs)]) log.warn(warning);
  return checkRunTable(
    db,
    runs,
    parseObjective(settings.objective ?? runs[0].objective ?? DEFAULT_OBJECTIVE),
  );
}

async function* jsonText(path: string, report: Report): AsyncGenerator<string> {
  for await (const chunk of openWithProgress(path, report)) if (typeof chunk === "string") yield chunk;
}

async function startsLikeJson(path: string): Promise<boolean> {
  for await (const chunk of openText(path)) {
    if (typeof chunk !== "string") return false;
    if (chunk.trim() === "") continue;
    const isJson = /^\s*[{[]\s*["{]/.test(chunk);
    if (isJson) {
      refuseAsteroids(chunk);
      refuseOtherLogs(chunk);
    }
    return isJson;
  }
  return false;
}

async function isPublished(path: string): Promise<boolean> {
  const { size } = await stat(path);
  const candidates = PUBLISHED_FILES.filter(({ bytes }) => bytes === size);
  if (candidates.length === 0) return false;
  const digest = createHash("sha256")
    .update(await readFile(path))
    .digest("hex");
  return candidates.some(({ sha256 }) => sha256 === digest);
}

import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { ArpError } from "../../../../shared/errors.ts";
import type { RunDefaults } from "../../../../shared/formats/runs/columns.ts";
import { refuseAsteroids } from "../../../../shared/formats/runs/not-runs.ts";
import { readRuns } from "../../../../shared/formats/runs/read-runs.ts";
import { PAPER_OBJECTIVE, PUBLISHED_SOURCE } from "../../../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../../shared/problem/objective.ts";
import type { Actor } from "../../../platform/actor.ts";
import type { Database } from "../../../platform/database/client.ts";
import { openText } from "../../../platform/files/open-text.ts";
import type { ProgressStep } from "../../../platform/progress.ts";
import { cleanName } from "../../../platform/validation.ts";
import { importExperiment } from "./experiment-file.ts";
import { PUBLISHED_FILES } from "./published-files.ts";
import { importRunTable } from "./run-table.ts";
import type { ImportReport } from "./store.ts";

export interface ImportSettings extends RunDefaults {
  readonly source?: string | null;
  readonly objective?: string | null;
}

/** A table of evaluations or an experiment's JSON export, told apart by content. */
export async function importFile(
  db: Database,
  actor: Actor,
  path: string,
  settings: ImportSettings,
  report: (step: ProgressStep) => void,
): Promise<ImportReport> {
  const read = (): AsyncIterable<string> =>
    openText(path, { onProgress: (done, total) => report({ step: "Reading", progress: done / total }) });
  if (await startsLikeJson(path)) return importExperiment(db, actor, read);
  if (await isPublished(path)) {
    return importRunTable(db, await readRuns(read()), {
      actor,
      source: PUBLISHED_SOURCE,
      objective: PAPER_OBJECTIVE,
    });
  }
  const source = cleanName(
    "source",
    settings.source ?? (actor.member ? `Imported by ${actor.member.name}` : "Imported runs"),
  );
  if (source === PUBLISHED_SOURCE) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "This is not one of the published files. Name another source.",
      "source",
    );
  }
  const runs = await readRuns(read(), settings);
  const objective = parseObjective(settings.objective ?? runs[0].objective ?? DEFAULT_OBJECTIVE);
  return importRunTable(db, runs, { actor, source, objective });
}

async function startsLikeJson(path: string): Promise<boolean> {
  for await (const chunk of openText(path)) {
    if (chunk.trim() === "") continue;
    const isJson = /^\s*[{[]\s*["{]/.test(chunk);
    if (isJson) refuseAsteroids(chunk);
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

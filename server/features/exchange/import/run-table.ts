import { createHash } from "node:crypto";
import { checkRunValues, confirmBest } from "../../../../shared/formats/runs/check-values.ts";
import {
  configurationOf,
  evaluationsOf,
  tourOf,
  type ImportedRun,
} from "../../../../shared/formats/runs/imported-run.ts";
import { PUBLISHED_SOURCE } from "../../../../shared/paper/tables.ts";
import type { Improvement } from "../../../../shared/problem/improvement.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { addIfBetter } from "../../../../shared/statistics/samples.ts";
import { mayManage } from "../../../platform/actor.ts";
import { groupBy } from "../../../platform/database/batched.ts";
import { experimentTopics, notify } from "../../../platform/database/change-feed.ts";
import { lock, type Database } from "../../../platform/database/client.ts";
import { LOCKS } from "../../../platform/database/connection.ts";
import type { Experiment } from "../../../platform/database/generated/client.ts";
import { checkStorage } from "../../access/storage-store.ts";
import { requireInstance } from "../../instances/lookup.ts";
import { storeInstances, withAsteroids, type InstanceRecord } from "../../instances/store.ts";
import { packDetail, packTrace } from "../../runs/codec.ts";
import { experimentFor, importKey, variantFor, type Origin } from "./sources.ts";
import { insertRuns, type FinishedRun, type ImportReport } from "./store.ts";

const RUNS_PER_INSERT = 200;

interface Checked {
  readonly run: ImportedRun;
  readonly problem: Problem;
  readonly fingerprint: string;
}

export interface CheckedTable {
  readonly objective: Objective;
  readonly instances: readonly InstanceRecord[];
  readonly runs: readonly Checked[];
}

/** Holds a sample of the values against our objective. */
export async function checkRunTable(
  db: Database,
  runs: readonly ImportedRun[],
  objective: Objective,
): Promise<CheckedTable> {
  const instances: InstanceRecord[] = [];
  const checked: Checked[] = [];
  for (const [name, own] of groupBy(runs, (run) => run.instance)) {
    const record = await requireInstance(db, name, "instance");
    const problem = new Problem(await withAsteroids(db, record), objective, 0);
    checkRunValues(
      problem,
      own.filter(({ values }) => values.length > 0),
    );
    instances.push(record);
    checked.push(...own.map((run) => ({ run, problem, fingerprint: fingerprintOf(run, objective) })));
  }
  return { objective, instances, runs: checked };
}

/** Adds the runs that are not yet known to the experiment of their source. */
export function importRunTable(
  db: Database,
  { instances, runs: checked }: CheckedTable,
  origin: Origin,
): Promise<Omit<ImportReport, "warnings">> {
  return db.$transaction(async (tx) => {
    await lock(tx, LOCKS.imports);
    // A JSON export can claim any fingerprint.
    const where = {
      fingerprint: { in: checked.map(({ fingerprint }) => fingerprint) },
      experiment: { copied: false },
    };
    const select = { fingerprint: true, experimentId: true, experiment: { select: { ownerId: true } } };
    const copies = await tx.run.findMany({ where, select });
    const own = await tx.experiment.findUnique({
      where: { key: importKey(origin.objective, origin.source) },
    });
    // The same file under another name is no new source. One that has grown is, and the published runs have their own place.
    // Another member could delete their copy, so it does not stand in.
    const whole = [...groupBy(copies, (run) => run.experimentId)].find(
      ([, known]) => known.length === checked.length && mayManage(origin.actor, known[0].experiment.ownerId),
    );
    const holderId = whole && origin.source !== PUBLISHED_SOURCE ? whole[0] : own?.id;
    const seen = new Set(copies.filter((run) => run.experimentId === holderId).map((run) => run.fingerprint));
    const fresh = checked.filter(({ fingerprint }) => !seen.has(fingerprint));
    const report = {
      addedRuns: fresh.length,
      knownRuns: seen.size,
      unconfirmedRuns: 0,
    };
    if (holderId && fresh.length === 0) return { ...report, experimentId: holderId };

    await storeInstances(tx, instances);
    const experiment = await experimentFor(
      tx,
      origin,
      fresh.map(({ run }) => run.instance),
    );
    let unconfirmed = 0;
    for (const group of groupBy(fresh, ({ run }) => configurationOf(run)).values()) {
      const variantId = await variantFor(
        tx,
        experiment,
        origin.source,
        group.map(({ run }) => run),
      );
      for (let start = 0; start < group.length; start += RUNS_PER_INSERT) {
        const finished = group
          .slice(start, start + RUNS_PER_INSERT)
          .map((one) => toFinished(one, experiment, variantId));
        unconfirmed += finished.filter(({ row }) => !row.confirmed).length;
        await insertRuns(tx, finished);
      }
    }
    await checkStorage(tx, experiment.ownerId);
    await notify(tx, ...experimentTopics(experiment.id));
    return { ...report, experimentId: experiment.id, unconfirmedRuns: unconfirmed };
  });
}

function fingerprintOf(
  {
    instance,
    algorithm,
    label,
    informed,
    seed,
    values,
    tours,
    stopped,
    finalAt,
    revision,
    objectiveRevision,
  }: ImportedRun,
  objective: string,
): string {
  // Fingerprints are stored, so what a file may leave unsaid counts only where it is said.
  const details = [stopped, revision, objectiveRevision];
  const said = details.some((detail) => detail !== null) ? details : [];
  const identity = JSON.stringify([
    instance,
    objective,
    algorithm,
    label,
    informed,
    seed,
    ...said,
    ...(finalAt ? [finalAt] : []),
  ]);
  return createHash("sha256").update(identity).update(values).update(tours).digest("hex");
}

function toFinished(
  { run, problem, fingerprint }: Checked,
  experiment: Experiment,
  variantId: number,
): FinishedRun {
  const improvements: Improvement[] = [];
  run.values.forEach((value, index) => addIfBetter(improvements, index + 1, value));
  const best = improvements.at(-1);
  const legs = best ? confirmBest(problem, run) : null;
  const { finalAt } = run;
  return {
    row: {
      experimentId: experiment.id,
      variantId,
      instanceName: run.instance,
      objective: experiment.objective,
      seed: run.seed,
      status: run.stopped ?? "COMPLETED",
      progress: run.stopped ? Math.min(1, evaluationsOf(run) / (run.budget || Infinity)) : 1,
      evaluations: evaluationsOf(run),
      finalOnly: finalAt !== null,
      bestValue: best?.value,
      confirmed: !best || legs !== null,
      seconds: run.runSeconds,
      revision: run.revision,
      objectiveRevision: run.objectiveRevision,
      effectiveParameters: run.effectiveParameters ?? undefined,
      fingerprint,
      finishedAt: new Date(),
    },
    detail: best
      ? packDetail({
          tour: tourOf(run, best.evaluation - 1),
          legs,
          improvements: finalAt ? [{ ...best, evaluation: finalAt }] : improvements,
        })
      : null,
    chunks: finalAt || !best ? [] : packTrace(run.values, run.tours),
  };
}

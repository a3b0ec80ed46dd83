import { ArpError } from "../../../shared/errors.ts";
import { cleanTags, isSameTag } from "../../../shared/tags.ts";
import { requireOwner, type Actor } from "../../platform/actor.ts";
import { experimentTopics, notify } from "../../platform/database/change-feed.ts";
import { Prisma, type Database, type Queries } from "../../platform/database/client.ts";
import type { Experiment, Status } from "../../platform/database/generated/client.ts";
import { cleanName, requireFound } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import { deleteUnusedInstances } from "../instances/store.ts";
import { callWorkers, ofExperiment } from "../queue/jobs.ts";
import { checkNotes } from "./draft.ts";
import type { UpdateExperimentInput } from "./input-types.ts";
import { requireExperiment } from "./store.ts";

/** The experiment, if the actor may change it. */
export async function requireManagedExperiment(
  db: Database,
  actor: Actor,
  id: string,
  field?: string,
): Promise<Experiment> {
  const experiment = await requireExperiment(db, id, field);
  requireOwner(actor, experiment.ownerId, "experiment");
  return experiment;
}

/** Runs are final at once. Their workers hear of it and stop, and whatever they still write is refused. */
export async function cancelRuns(db: Database, experimentId: number, where: Prisma.Sql): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`
      UPDATE "Run" SET status = 'CANCELLED', "finishedAt" = now() WHERE status IN ('QUEUED', 'RUNNING') AND ${where}`;
    await notify(tx, ...experimentTopics(experimentId), "leases");
  });
}

export async function cancelExperiment(db: Database, { id, kind }: Experiment): Promise<void> {
  if (kind === "EXTERNAL") await db.experiment.updateMany({ where: { id }, data: { closed: true } });
  await cancelRuns(db, id, ofExperiment(id));
}

/** Runs start over, and since they are pure functions they end as they would have. */
export async function retryRuns(db: Database, experiment: Experiment, statuses: Status[]): Promise<void> {
  if (experiment.kind === "EXTERNAL" || experiment.kind === "IMPORT") {
    throw new ArpError(
      "BAD_USER_INPUT",
      "These runs were made by another program, so only it can repeat them.",
      "id",
    );
  }
  await db.$transaction(async (tx) => {
    await resetRuns(tx, { experimentId: experiment.id, status: { in: statuses } });
    await checkStorage(tx, experiment.ownerId);
    await callWorkers(tx);
    await notify(tx, ...experimentTopics(experiment.id));
  });
}

/** Makes runs QUEUED, with nothing left of what they had done. */
export async function resetRuns(tx: Queries, where: Prisma.RunWhereInput): Promise<void> {
  const fresh = { status: "QUEUED", failures: 0, progress: 0, evaluations: 0, proved: false } as const;
  const cleared = {
    bestValue: null,
    seconds: null,
    legsSolved: null,
    work: null,
    error: null,
    revision: null,
    objectiveRevision: null,
    effectiveParameters: Prisma.DbNull,
    startedAt: null,
    finishedAt: null,
  };
  await tx.runDetail.deleteMany({ where: { run: where } });
  await tx.runLog.deleteMany({ where: { run: where } });
  await tx.traceChunk.deleteMany({ where: { run: where } });
  await tx.run.updateMany({ where, data: { ...fresh, ...cleared } });
}

export async function updateExperiment(
  db: Database,
  id: number,
  { name, notes, tags, addTags, removeTags, archived }: UpdateExperimentInput,
): Promise<Experiment> {
  const data = {
    name: name == null ? undefined : cleanName("name", name),
    notes: notes == null ? undefined : checkNotes(notes),
    archived: archived ?? undefined,
  };
  return db.$transaction(async (tx) => {
    // Two people may add a tag at once.
    const [locked] = await tx.$queryRaw<
      Pick<Experiment, "tags">[]
    >`SELECT tags FROM "Experiment" WHERE id = ${id} FOR NO KEY UPDATE`;
    const kept = (tags ?? requireFound(locked, "experiment", id).tags).filter(
      (tag) => !removeTags?.some((other) => isSameTag(tag, other.trim())),
    );
    await notify(tx, ...experimentTopics(id));
    return tx.experiment.update({
      where: { id },
      data: { ...data, tags: cleanTags([...kept, ...(addTags ?? [])]) },
    });
  });
}

export async function deleteExperiment(db: Database, id: number): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.experiment.deleteMany({ where: { id } });
    await deleteUnusedInstances(tx, Prisma.sql`designed`);
    await notify(tx, ...experimentTopics(id), "leases");
  });
}

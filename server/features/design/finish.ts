import { BEAM, FREE_TIMING } from "../../../shared/planner/info.ts";
import { OBJECTIVE_REVISION } from "../../../shared/problem/objective.ts";
import { revisionOf } from "../../../shared/provenance.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { asJson, Prisma, type Database, type Queries } from "../../platform/database/client.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { variantData } from "../experiments/create.ts";
import { findStored, storeInstances, toInstanceRecord, type InstanceRecord } from "../instances/store.ts";
import { packDetail } from "../runs/codec.ts";
import { nameOf, requireDesign, type DesignRow, type DesignSnapshot } from "./store.ts";

/**
 * Ends a design, and stores its tours as the runs of a new experiment. A worker gives its claim and its last snapshot.
 * Without them the design is stopped, with the tours that it has. One that has ended stays as it is.
 */
export async function finishDesign(
  db: Database,
  id: number,
  completed?: { attempt: number; snapshot: DesignSnapshot },
): Promise<void> {
  await db.$transaction(async (tx) => {
    const { count } = await tx.design.updateMany({
      where: {
        id,
        attempt: completed?.attempt,
        status: { in: completed ? ["RUNNING"] : ["QUEUED", "RUNNING"] },
      },
      data: { status: completed ? "COMPLETED" : "CANCELLED", finishedAt: new Date() },
    });
    if (count === 0) return;
    const design = await requireDesign(tx, id);
    const snapshot = completed?.snapshot ?? design.snapshot;
    if (snapshot?.tours.length) await storeRuns(tx, design, snapshot);
    await notify(tx, `design:${id}`, "leases");
  });
}

/** Stores the tours that designs had found before they failed, and forgets those that ended a day ago with none. */
export async function tidyDesigns(db: Database): Promise<void> {
  const unstored = Prisma.sql`status IN ('FAILED', 'CANCELLED') AND "experimentId" IS NULL`;
  await db.$executeRaw`
    DELETE FROM "Design" WHERE ${unstored} AND snapshot->'tours'->0 IS NULL
      AND coalesce("finishedAt", "leaseUntil", "createdAt") < now() - interval '1 day'`;
  const withTours = Prisma.sql`SELECT * FROM "Design" WHERE ${unstored} AND snapshot->'tours'->0 IS NOT NULL`;
  if ((await db.$executeRaw(withTours)) === 0) return;
  await db.$transaction(async (tx) => {
    for (const design of await tx.$queryRaw<DesignRow[]>`${withTours} FOR NO KEY UPDATE SKIP LOCKED`) {
      if (design.snapshot) await storeRuns(tx, design, design.snapshot);
      await notify(tx, `design:${design.id}`);
    }
  });
}

async function storeRuns(tx: Queries, design: DesignRow, snapshot: DesignSnapshot): Promise<void> {
  const { seed, seconds: limit } = design.request.settings;
  const { tours, work, seconds, legsSolved } = snapshot;
  const instances = await storeTourInstances(tx, design, snapshot);
  const { id: experimentId } = await tx.experiment.create({
    data: {
      ...{
        kind: "PLAN",
        name: nameOf(design),
        objective: FREE_TIMING,
        seed,
        repetitions: 1,
        ownerId: design.ownerId,
      },
      instanceNames: [...new Set(instances)],
    },
  });
  const stored = [];
  for (const [place, tour] of tours.entries()) {
    const label = place === 0 ? "Best tour" : `Alternative ${place}`;
    const parameters = { seconds: limit };
    const kind = { method: "DESIGN", algorithm: BEAM.id, informed: false, deterministic: false } as const;
    const variant = await tx.variant.create({
      data: variantData(experimentId, { ...kind, label, parameters, budget: null }),
    });
    const improvements =
      place === 0 ? snapshot.improvements : [{ evaluation: legsSolved, value: tour.value }];
    const run = await tx.run.create({
      data: {
        ...{
          experimentId,
          variantId: variant.id,
          instanceName: instances[place],
          objective: FREE_TIMING,
          seed,
        },
        ...{
          status: "COMPLETED",
          attempt: design.attempt,
          progress: 1,
          bestValue: tour.value,
          seconds,
          legsSolved,
          work,
        },
        ...{
          programVersion: PROGRAM_VERSION,
          revision: revisionOf(BEAM),
          objectiveRevision: OBJECTIVE_REVISION,
        },
        ...{
          effectiveParameters: parameters,
          startedAt: new Date(Date.now() - 1000 * seconds),
          finishedAt: new Date(),
        },
        detail: { create: packDetail({ ...tour, improvements }) },
      },
    });
    stored.push({ ...tour, runId: run.id });
  }
  await tx.design.update({
    where: { id: design.id },
    data: { experimentId, snapshot: asJson({ ...snapshot, tours: stored }) },
  });
  await notify(tx, `experiment:${experimentId}`);
}

/** Gives each tour's instance by name. Tours of the same asteroids share one. */
async function storeTourInstances(
  tx: Queries,
  design: DesignRow,
  { tours, mission = design.request.mission }: DesignSnapshot,
): Promise<string[]> {
  const records: InstanceRecord[] = [];
  for (const [place, { asteroids }] of tours.entries()) {
    const base = design.name === null ? nameOf(design) : `${design.name}, design ${design.id}`;
    const name = place === 0 ? base : `${base}, alternative ${place}`;
    const record = toInstanceRecord({ name, asteroids, mission }, "LIST", design.ownerId);
    const isTaken = (await findStored(tx, { where: { name } })).length > 0;
    records.push(
      records.find(({ fingerprint }) => fingerprint === record.fingerprint) ??
        (isTaken ? { ...record, name: `${name} (${record.fingerprint.slice(0, 8)})` } : record),
    );
  }
  await storeInstances(tx, records);
  const names = records.map(({ name }) => name);
  await tx.instance.updateMany({ where: { name: { in: names } }, data: { designed: true } });
  return names;
}

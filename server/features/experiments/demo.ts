import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { OPERATOR, type Actor } from "../../platform/actor.ts";
import { lock, type Database } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import { storePaperInstances } from "../instances/lookup.ts";
import { createExperiment, type Draft } from "./create.ts";
import { draftExperiment } from "./draft.ts";

/** Long enough to be watched, and done in about ten seconds on two cores. */
export async function draftDemo(db: Database, actor: Actor): Promise<Draft> {
  const real = await storePaperInstances(db);
  return draftExperiment(db, actor, {
    name: `Demo on ${real ? "benchmark" : "synthetic"} instances`,
    instances: ["10_42", "15_42", "20_42", "30_42"].map((name) =>
      real ? name : `${DEMO_CATALOG_NAME}:${name}`,
    ),
    algorithms: ["fat-rls", "leg-gp", "umm", "rs", "gnn"].map((algorithm) => ({ algorithm })),
    repetitions: 8,
  });
}

export async function startDemoIfEmpty(db: Database): Promise<void> {
  if (await db.experiment.findFirst({ select: { id: true } })) return;
  const draft = await draftDemo(db, OPERATOR);
  await db.$transaction(async (tx) => {
    await lock(tx, LOCKS.keyedExperiments);
    if (!(await tx.experiment.findFirst({ select: { id: true } }))) await createExperiment(tx, draft);
  });
}

import { createHash } from "node:crypto";
import { checkBudget, DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, MAX_SEED } from "../../../shared/limits.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../shared/problem/objective.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import { notify, runTopics } from "../../platform/database/change-feed.ts";
import { lock, type Database } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { cleanName } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import { checkNotes } from "../experiments/draft.ts";
import { requireInstance } from "../instances/lookup.ts";
import type { Creating } from "../queue/requests.ts";
import { checkAttempt } from "./queue.ts";
import { addRuns, checkRunCount } from "./store.ts";
import type { ExternalExperimentInput, OpenExternalRunInput } from "./types.ts";

export async function createExternalExperiment(
  actor: Actor,
  input: ExternalExperimentInput,
  creating: Creating,
): Promise<number> {
  const budget = input.budget ?? DEFAULT_BUDGET;
  checkBudget(budget, 1);
  const identity = {
    name: cleanName("name", input.name),
    objective: parseObjective(input.objective ?? DEFAULT_OBJECTIVE),
    budget,
    ownerId: ownerIdOf(actor),
  };
  const notes = checkNotes(input.notes ?? "");
  const digest = createHash("sha256").update(JSON.stringify([input.key, identity]));
  const key = input.key == null ? null : `external ${digest.digest("hex")}`;

  return creating(async (tx) => {
    if (key) await lock(tx, LOCKS.keyedExperiments);
    const experiment =
      (key && (await tx.experiment.findUnique({ where: { key } }))) ||
      (await tx.experiment.create({
        data: { ...identity, kind: "EXTERNAL", notes, key, instanceNames: [] },
      }));
    await notify(tx, `experiment:${experiment.id}`);
    return experiment;
  });
}

/** Returns the run's id. Opening the same algorithm, instance and seed again gives the same run, so it can be retried. */
export async function openExternalRun(
  db: Database,
  actor: Actor,
  input: OpenExternalRunInput,
): Promise<number> {
  const seed = input.seed ?? 1;
  checkInteger("seed", seed, 0, MAX_SEED);
  const instance = await requireInstance(db, input.instance, "instance");

  return addRuns(db, actor, input, [instance], async (tx, { experiment, variantId, idleSeconds }) => {
    const { id: experimentId, objective, closed } = experiment;
    if (closed)
      throw new ArpError(
        "CONFLICT",
        "This experiment was cancelled, and takes no more runs. Create another.",
        "experiment",
      );
    const identity = { variantId, instanceName: instance.name, seed };
    const earlier = await tx.run.findUnique({ where: { variantId_instanceName_seed: identity } });
    if (earlier) checkAttempt(earlier, input.attempt);
    if (earlier && earlier.status !== "QUEUED") return earlier.id;

    const run = earlier ?? (await tx.run.create({ data: { ...identity, experimentId, objective } }));
    if (!earlier) {
      await checkRunCount(tx, experimentId);
      await checkStorage(tx, experiment.ownerId);
    }
    await tx.$executeRaw`
      UPDATE "Run" SET status = 'RUNNING', "programVersion" = ${PROGRAM_VERSION}, "startedAt" = now(),
        "idleSeconds" = ${idleSeconds}::int, "leaseUntil" = now() + ${idleSeconds}::int * interval '1 second'
      WHERE id = ${run.id} AND status = 'QUEUED'`;
    await notify(tx, ...runTopics(run));
    return run.id;
  });
}

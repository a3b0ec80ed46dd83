import { checkBudget, DEFAULT_BUDGET } from "../../../shared/algorithms/runner.ts";
import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, formatCount, MAX_SEED } from "../../../shared/limits.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { DEFAULT_OBJECTIVE, parseObjective } from "../../../shared/problem/objective.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import { notify, runTopics } from "../../platform/database/change-feed.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { cleanName, requireFound } from "../../platform/validation.ts";
import { findOrCreateVariant } from "../experiments/create.ts";
import { checkNotes, defaultLabel, MAX_INSTANCES, MAX_RUNS, MAX_VARIANTS } from "../experiments/draft.ts";
import { requireManagedExperiment } from "../experiments/lifecycle.ts";
import { requireInstance } from "../instances/lookup.ts";
import { storeInstances } from "../instances/store.ts";
import {
  DEFAULT_IDLE_SECONDS,
  MAX_IDLE_SECONDS,
  type ExternalExperimentInput,
  type OpenExternalRunInput,
} from "./types.ts";

export async function createExternalExperiment(
  db: Database,
  actor: Actor,
  input: ExternalExperimentInput,
): Promise<Experiment> {
  const budget = input.budget ?? DEFAULT_BUDGET;
  checkBudget(budget, 1);
  const experiment = await db.experiment.create({
    data: {
      kind: "EXTERNAL",
      name: cleanName("name", input.name),
      notes: checkNotes(input.notes ?? ""),
      objective: parseObjective(input.objective ?? DEFAULT_OBJECTIVE),
      budget,
      instanceNames: [],
      ownerId: ownerIdOf(actor),
    },
  });
  await notify(db, `experiment:${experiment.id}`);
  return experiment;
}

/** Returns the run's id. Opening the same algorithm, instance and seed again gives the same run, so it can be retried. */
export async function openExternalRun(
  db: Database,
  actor: Actor,
  input: OpenExternalRunInput,
): Promise<number> {
  const experiment = await requireManagedExperiment(db, actor, input.experiment, "experiment");
  if (experiment.kind !== "EXTERNAL" || !hasBudget(experiment)) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "This experiment takes no external runs. Make one with createExternalExperiment.",
      "experiment",
    );
  }
  const { id: experimentId, budget, objective } = experiment;
  const [seed, idleSeconds, informed] = [
    input.seed ?? 1,
    input.idleSeconds ?? DEFAULT_IDLE_SECONDS,
    input.informed ?? false,
  ];
  checkInteger("seed", seed, 0, MAX_SEED);
  checkInteger("idleSeconds", idleSeconds, 1, MAX_IDLE_SECONDS);
  const algorithm = cleanName("algorithm", input.algorithm);
  const instance = await requireInstance(db, input.instance, "instance");
  checkBudget(budget, instance.size);

  return db.$transaction(async (tx) => {
    const [locked] = await tx.$queryRaw<Experiment[]>`
      SELECT * FROM "Experiment" WHERE id = ${experimentId} FOR NO KEY UPDATE`;
    const { instanceNames, closed } = requireFound(locked, "experiment", input.experiment, "experiment");
    if (closed)
      throw new ArpError(
        "CONFLICT",
        "This experiment was cancelled, and takes no more runs. Create another.",
        "experiment",
      );
    const label = defaultLabel(algorithm, informed);
    const variant = await findOrCreateVariant(tx, experimentId, {
      method: "EXTERNAL",
      algorithm,
      label,
      informed,
      deterministic: false,
      parameters: {},
      budget,
    });
    const identity = { variantId: variant.id, instanceName: instance.name, seed };
    const earlier = await tx.run.findUnique({ where: { variantId_instanceName_seed: identity } });
    if (earlier) return earlier.id;

    const names = [...new Set([...instanceNames, instance.name])];
    checkLimit("instances", names.length, MAX_INSTANCES);
    checkLimit("algorithms", await tx.variant.count({ where: { experimentId } }), MAX_VARIANTS);
    checkLimit("runs", (await tx.run.count({ where: { experimentId } })) + 1, MAX_RUNS);
    await storeInstances(tx, [instance]);
    await tx.experiment.update({ where: { id: experimentId }, data: { instanceNames: names } });
    const run = await tx.run.create({
      data: {
        ...identity,
        experimentId,
        objective,
        idleSeconds,
        status: "RUNNING",
        programVersion: PROGRAM_VERSION,
      },
    });
    await tx.$executeRaw`UPDATE "Run" SET "startedAt" = now(), "leaseUntil" = now() + "idleSeconds" * interval '1 second' WHERE id = ${run.id}`;
    await notify(tx, ...runTopics(run));
    return run.id;
  });
}

function checkLimit(what: string, count: number, limit: number): void {
  if (count <= limit) return;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `An experiment can have at most ${formatCount(limit)} ${what}. Start another.`,
    "experiment",
  );
}

import { checkBudget } from "../../../shared/algorithms/runner.ts";
import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, formatCount } from "../../../shared/limits.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { requireBenchmarkMission } from "../../../shared/problem/designed-mission.ts";
import type { Actor } from "../../platform/actor.ts";
import type { Database, Queries } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { cleanName, requireFound } from "../../platform/validation.ts";
import { findOrCreateVariant } from "../experiments/create.ts";
import { defaultLabel, MAX_INSTANCES, MAX_RUNS, MAX_VARIANTS } from "../experiments/draft.ts";
import { requireManagedExperiment } from "../experiments/lifecycle.ts";
import { storeInstances, type InstanceRecord } from "../instances/store.ts";
import { DEFAULT_IDLE_SECONDS, MAX_IDLE_SECONDS, type ExternalRunSettings } from "./types.ts";

interface Place {
  readonly experiment: Experiment;
  readonly variantId: number;
  readonly idleSeconds: number;
}

/** Calls `add` in a transaction that holds the experiment, which by then has the variant and the instances. */
export async function addRuns<T>(
  db: Database,
  actor: Actor,
  settings: ExternalRunSettings,
  instances: readonly InstanceRecord[],
  add: (tx: Queries, place: Place) => Promise<T>,
): Promise<T> {
  const found = await requireManagedExperiment(db, actor, settings.experiment, "experiment");
  if (found.kind !== "EXTERNAL" || !hasBudget(found)) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "This experiment takes no external runs. Make one with createExternalExperiment.",
      "experiment",
    );
  }
  const { id: experimentId, budget } = found;
  const [idleSeconds, informed] = [settings.idleSeconds ?? DEFAULT_IDLE_SECONDS, settings.informed ?? false];
  checkInteger("idleSeconds", idleSeconds, 1, MAX_IDLE_SECONDS);
  const algorithm = cleanName("algorithm", settings.algorithm);
  for (const { size } of instances) checkBudget(budget, size);
  for (const instance of instances) requireBenchmarkMission(instance, found.objective);

  return db.$transaction(async (tx) => {
    const [locked] = await tx.$queryRaw<Experiment[]>`
      SELECT * FROM "Experiment" WHERE id = ${experimentId} FOR NO KEY UPDATE`;
    const experiment = requireFound(locked, "experiment", settings.experiment, "experiment");
    const variant = await findOrCreateVariant(tx, experimentId, {
      method: "EXTERNAL",
      algorithm,
      label: defaultLabel(algorithm, informed),
      informed,
      deterministic: false,
      parameters: {},
      budget,
    });
    checkLimit("algorithms", await tx.variant.count({ where: { experimentId } }), MAX_VARIANTS);

    const added = instances.filter(({ name }) => !experiment.instanceNames.includes(name));
    if (added.length > 0) {
      const instanceNames = [...experiment.instanceNames, ...added.map(({ name }) => name)];
      checkLimit("instances", instanceNames.length, MAX_INSTANCES);
      await storeInstances(tx, added);
      await tx.experiment.update({ where: { id: experimentId }, data: { instanceNames } });
    }
    return add(tx, { experiment, variantId: variant.id, idleSeconds });
  });
}

export async function checkRunCount(tx: Queries, experimentId: number): Promise<void> {
  checkLimit("runs", await tx.run.count({ where: { experimentId } }), MAX_RUNS);
}

export function checkLimit(what: string, count: number, limit: number): void {
  if (count <= limit) return;
  throw new ArpError(
    "LIMIT_EXCEEDED",
    `An experiment can have at most ${formatCount(limit)} ${what}. Start another.`,
    "experiment",
  );
}

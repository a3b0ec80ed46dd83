import { isDeepStrictEqual } from "node:util";
import { checkBudget } from "../../../shared/algorithms/runner.ts";
import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, formatCount } from "../../../shared/limits.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { requireBenchmarkMission } from "../../../shared/problem/designed-mission.ts";
import { checkProgramParameters, withSettings } from "../../../shared/program-parameters.ts";
import type { Actor } from "../../platform/actor.ts";
import type { Database, Queries } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import { cleanName, requireFound } from "../../platform/validation.ts";
import { labelTaken, variantData, type VariantDraft } from "../experiments/create.ts";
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
  const identity = { algorithm, informed, parameters: checkProgramParameters(settings.parameters ?? {}) };
  for (const { size } of instances) checkBudget(budget, size);
  for (const instance of instances) requireBenchmarkMission(instance, found.objective);

  return db.$transaction(async (tx) => {
    const [locked] = await tx.$queryRaw<Experiment[]>`
      SELECT * FROM "Experiment" WHERE id = ${experimentId} FOR NO KEY UPDATE`;
    const experiment = requireFound(locked, "experiment", settings.experiment, "experiment");
    const variant = await variantFor(tx, experimentId, {
      ...identity,
      budget,
      deterministic: settings.deterministic,
    });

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

/** A variant is known by its settings, since its owner may have changed its label. */
async function variantFor(
  tx: Queries,
  experimentId: number,
  {
    deterministic,
    ...own
  }: Pick<VariantDraft, "algorithm" | "informed" | "parameters" | "budget"> & {
    deterministic?: boolean | null;
  },
): Promise<Variant> {
  const all = await tx.variant.findMany({ where: { experimentId } });
  const earlier = all.find(({ algorithm, informed, parameters, budget }) =>
    isDeepStrictEqual({ algorithm, informed, parameters, budget }, own),
  );
  if (earlier && (deterministic ?? earlier.deterministic) === earlier.deterministic) return earlier;
  if (earlier)
    return tx.variant.update({ where: { id: earlier.id }, data: { deterministic: !earlier.deterministic } });
  checkLimit("algorithms", all.length + 1, MAX_VARIANTS);
  const label = withSettings(defaultLabel(own.algorithm, own.informed), Object.entries(own.parameters));
  if (all.some((other) => other.label === label)) throw labelTaken(label);
  const draft = { ...own, method: "EXTERNAL", label, deterministic: deterministic ?? false } as const;
  return tx.variant.create({ data: variantData(experimentId, draft) });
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

import { ArpError } from "../../../shared/errors.ts";
import { checkPlan } from "../../../shared/planner/plan.ts";
import { MAX_NAME_LENGTH } from "../../../shared/problem/asteroid.ts";
import { ownerIdOf } from "../../platform/actor.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { createExperiment, type VariantDraft } from "../experiments/create.ts";
import { planSettings } from "../experiments/planner-variant.ts";
import { requireInstance } from "../instances/lookup.ts";
import { requireRun, type RunRow } from "../runs/store.ts";

/** Queues one run of the planner, in an experiment of its own. */
export async function startPlan(
  { db, actor }: Context,
  instanceName: string,
  variant: VariantDraft,
  objective: string,
  seed: number,
): Promise<RunRow> {
  const instance = await requireInstance(db, instanceName, "instance");
  try {
    checkPlan(instance, instance.size, objective, planSettings(variant, seed));
  } catch (error) {
    throw error instanceof ArpError && error.field === "exact"
      ? new ArpError(error.code, error.message, "mode")
      : error;
  }
  const name = [...`${variant.label} on ${instance.name}`].slice(0, MAX_NAME_LENGTH / 2).join("");
  const experiment = {
    kind: "PLAN",
    name,
    objective,
    seed,
    repetitions: 1,
    ownerId: ownerIdOf(actor),
  } as const;
  const run = await db.$transaction(async (tx) => {
    const { id } = await createExperiment(tx, { experiment, instances: [instance], variants: [variant] });
    return tx.run.findFirstOrThrow({ where: { experimentId: id } });
  });
  return requireRun(db, run.id);
}

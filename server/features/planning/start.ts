import { ArpError } from "../../../shared/errors.ts";
import { checkPlan } from "../../../shared/planner/plan.ts";
import { MAX_NAME_LENGTH } from "../../../shared/problem/asteroid.ts";
import { ownerIdOf } from "../../platform/actor.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { startOnce, type Draft, type VariantDraft } from "../experiments/create.ts";
import { planSettings } from "../experiments/planner-variant.ts";
import { requireInstance } from "../instances/lookup.ts";
import { requireRun, type RunRow } from "../runs/store.ts";

/** Queues one run of the planner, in an experiment of its own. */
export async function startPlan(
  context: Context,
  requestId: string | null,
  content: readonly unknown[],
  makeDraft: () => Promise<Draft>,
): Promise<RunRow> {
  const { id: experimentId } = await startOnce(context, requestId, content, makeDraft);
  const run = await context.db.run.findFirstOrThrow({ where: { experimentId }, select: { id: true } });
  return requireRun(context.db, run.id);
}

export async function draftPlan(
  { db, actor }: Context,
  instanceName: string,
  variant: VariantDraft,
  objective: string,
  seed: number,
): Promise<Draft> {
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
  return { experiment, instances: [instance], variants: [variant] };
}

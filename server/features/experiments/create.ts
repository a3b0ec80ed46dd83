import { ArpError, quote } from "../../../shared/errors.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { asJson, type Prisma, type Queries } from "../../platform/database/client.ts";
import type { Experiment, Variant } from "../../platform/database/generated/client.ts";
import type { Context } from "../../platform/graphql/context.ts";
import { storeInstances, type InstanceRecord } from "../instances/store.ts";
import { callWorkers } from "../queue/jobs.ts";
import { createOnce } from "../queue/requests.ts";
import { requireExperiment } from "./store.ts";
import { isSlow } from "./time-left.ts";

export type VariantDraft = Omit<
  Prisma.VariantCreateManyInput,
  "experimentId" | "parameters" | "start" | "budget"
> & {
  readonly budget: number | null;
  readonly parameters: object;
  readonly start?: object | null;
};

/** An experiment that has passed every check. */
export interface Draft {
  readonly experiment: Omit<Prisma.ExperimentCreateManyInput, "instanceNames"> & {
    seed: number;
    repetitions: number;
  };
  readonly instances: readonly InstanceRecord[];
  readonly variants: readonly VariantDraft[];
}

export function variantData(
  experimentId: number,
  { parameters, start, ...rest }: VariantDraft,
): Prisma.VariantCreateManyInput {
  return { ...rest, experimentId, parameters: asJson(parameters), start: start ? asJson(start) : undefined };
}

/** The variant with this label, added if the experiment has none. The caller holds a lock against other adders. */
export async function findOrCreateVariant(
  tx: Queries,
  experimentId: number,
  draft: VariantDraft,
): Promise<Variant> {
  const { label, algorithm, informed } = draft;
  const earlier = await tx.variant.findUnique({ where: { experimentId_label: { experimentId, label } } });
  if (!earlier) return tx.variant.create({ data: variantData(experimentId, draft) });
  if (earlier.algorithm === algorithm && earlier.informed === informed) return earlier;
  throw labelTaken(label);
}

export function labelTaken(label: string): ArpError {
  return new ArpError(
    "CONFLICT",
    `The label ${quote(label)} is already used for other settings in this experiment. Choose another label.`,
    "label",
  );
}

/** Stores the experiment and its runs, and calls the workers. The caller holds the transaction. */
export async function createExperiment(
  tx: Queries,
  { experiment: data, instances, variants }: Draft,
): Promise<Experiment> {
  await storeInstances(tx, instances);
  const instanceNames = instances.map(({ name }) => name);
  const experiment = await tx.experiment.create({ data: { ...data, instanceNames } });
  const stored = await tx.variant.createManyAndReturn({
    data: variants.map((variant) => variantData(experiment.id, variant)),
  });
  const slowIds = stored.filter(isSlow).map(({ id }) => id);

  // Runs are taken in the order of their ids. Repetition by repetition, a table fills evenly.
  await tx.$executeRaw`
    INSERT INTO "Run" ("experimentId", "variantId", "instanceName", objective, seed)
    SELECT v."experimentId", v.id, i.name, ${experiment.objective}, ${data.seed}::int + repetition
    FROM "Variant" v, unnest(${instanceNames}::text[]) WITH ORDINALITY i(name, place),
      generate_series(0, ${data.repetitions}::int - 1) repetition
    WHERE v."experimentId" = ${experiment.id} AND (repetition = 0 OR NOT v.deterministic)
    ORDER BY v.id = ANY(${slowIds}::int[]), repetition, i.place, v.id`;
  await callWorkers(tx);
  await notify(tx, `experiment:${experiment.id}`);
  return experiment;
}

/** Drafts and creates an experiment, unless an earlier request with this id did. */
export async function startOnce(
  context: Context,
  requestId: string | null,
  content: readonly unknown[],
  makeDraft: () => Promise<Draft>,
): Promise<Experiment> {
  const id = await createOnce(context, { requestId, content, makes: "experimentId" }, async (creating) => {
    const draft = await makeDraft();
    return creating((tx) => createExperiment(tx, draft));
  });
  return requireExperiment(context.db, id);
}

// The runs of one source under one objective gather in one experiment.
import { ALGORITHMS } from "../../../../shared/algorithms/registry.ts";
import { ArpError, quote } from "../../../../shared/errors.ts";
import { describeRun, type ImportedRun } from "../../../../shared/formats/runs/imported-run.ts";
import { PUBLISHED_SOURCE } from "../../../../shared/paper/tables.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { mayManage, type Actor } from "../../../platform/actor.ts";
import type { Queries } from "../../../platform/database/client.ts";
import type { Experiment } from "../../../platform/database/generated/client.ts";
import { findOrCreateVariant } from "../../experiments/create.ts";
import { defaultLabel } from "../../experiments/draft.ts";

export interface Origin {
  readonly actor: Actor;
  readonly source: string;
  readonly objective: Objective;
}

export function importKey(objective: string, source: string): string {
  return `import ${objective} ${source}`;
}

export async function experimentFor(
  tx: Queries,
  { actor, source, objective }: Origin,
  names: string[],
): Promise<Experiment> {
  const key = importKey(objective, source);
  const published = source === PUBLISHED_SOURCE;
  const earlier = await tx.experiment.findUnique({ where: { key } });
  // The published runs are the same whoever fetches them.
  if (earlier && !published && !mayManage(actor, earlier.ownerId)) {
    throw new ArpError(
      "FORBIDDEN",
      `The source ${quote(source)} belongs to another member. Choose another name for the source.`,
      "source",
    );
  }
  const instanceNames = [...new Set([...(earlier?.instanceNames ?? []), ...names])];
  if (earlier) return tx.experiment.update({ where: { key }, data: { instanceNames } });
  const create = {
    key,
    kind: "IMPORT",
    name: published ? "Published runs" : source,
    objective,
    // Whoever fetches the published runs first must not be able to delete them for all.
    ownerId: published ? null : actor.member?.id,
  } as const;
  const notes = published ? `Every evaluation of the CEGO, UMM, RS and GNN runs by ${source}.` : "";
  return tx.experiment.create({ data: { ...create, notes, instanceNames } });
}

export async function variantFor(
  tx: Queries,
  experiment: Experiment,
  source: string,
  runs: readonly ImportedRun[],
): Promise<number> {
  const [{ algorithm, informed, label }] = runs;
  const builtIn = ALGORITHMS.find(({ id }) => id === algorithm);
  const budget = Math.max(...runs.map((run) => Math.max(run.budget ?? 0, run.values.length)));
  const variant = await findOrCreateVariant(tx, experiment.id, {
    method: "IMPORTED",
    algorithm,
    label: label ?? defaultLabel(builtIn?.name ?? algorithm, informed),
    informed,
    deterministic: builtIn?.deterministic ?? false,
    parameters: {},
    budget,
    source,
  });
  const stated = new Set(runs.flatMap((run) => run.budget ?? []));
  if (stated.size > 1 || (stated.size === 1 && variant.budget !== budget)) {
    const budgets = [...new Set([...stated, variant.budget])].join(" and ");
    throw new ArpError(
      "CONFLICT",
      `${quote(variant.label)} from ${quote(source)} would mix the budgets ${budgets}. Give each a source or a label of its own.`,
      "source",
    );
  }
  await tx.variant.updateMany({ where: { id: variant.id, budget: { lt: budget } }, data: { budget } });

  const taken = await tx.run.findMany({
    where: { variantId: variant.id },
    select: { instanceName: true, seed: true },
  });
  const keys = new Set(taken.map(({ instanceName, seed }) => `${seed} ${instanceName}`));
  const clash = runs.find(({ instance, seed }) => keys.has(`${seed} ${instance}`));
  if (!clash) return variant.id;
  const message = `The source ${quote(source)} already has a different run of ${describeRun(clash)}. Import this file under another source.`;
  throw new ArpError("CONFLICT", message, "source");
}

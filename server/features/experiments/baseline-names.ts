// What a name in `--against` stands for.
import type { Algorithm } from "../../../shared/algorithms/algorithm.ts";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { ArpError, quote } from "../../../shared/errors.ts";
import { PAPER_OBJECTIVE, PUBLISHED, PUBLISHED_SOURCE, settingOf } from "../../../shared/paper/tables.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { nearestChoice } from "../../platform/choices.ts";
import type { Queries } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import { toRowId } from "../../platform/validation.ts";

const MAX_SUGGESTED_EXPERIMENTS = 500;

/** What the runs of an experiment have in common with those that they are compared against. */
export interface Terms {
  readonly objective: string;
  readonly instances: readonly string[];
  readonly settings: readonly { readonly informed: boolean; readonly budget: number }[];
  readonly seeds: readonly number[];
}

export type Target = { readonly name: string } & (
  | { readonly algorithm: Algorithm }
  /** No variants if they are the published runs, and not imported yet. */
  | { readonly label: string; readonly variants: readonly Variant[] }
);

const refusal = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "against");

export async function findTarget(db: Queries, typed: string, terms: Terms): Promise<Target> {
  const name = typed.trim().toLowerCase();
  const algorithm = ALGORITHMS.find(({ id }) => id === name);
  if (algorithm) return { name, algorithm };
  return name === PUBLISHED ? publishedTarget(db, terms) : experimentTarget(db, typed.trim(), terms);
}

async function publishedTarget(db: Queries, { objective, instances, settings }: Terms): Promise<Target> {
  if (objective !== PAPER_OBJECTIVE)
    throw refusal(
      `The published runs are under ${PAPER_OBJECTIVE}, and cannot be compared with runs under ${objective}.`,
    );
  if (!instances.some((name) => PAPER_INSTANCES.includes(name)))
    throw refusal(
      "The published runs are on the paper's instances, such as 30_42, and none of those is among yours.",
    );
  const all = await db.variant.findMany({
    where: { source: PUBLISHED_SOURCE, experiment: { copied: false } },
    orderBy: { id: "asc" },
  });
  const variants = all.filter(({ algorithm, informed }) =>
    settings.some((own) => own.informed === (settingOf(algorithm, informed) === "INFORMED")),
  );
  return { name: PUBLISHED, label: "the published study", variants };
}

async function experimentTarget(db: Queries, name: string, { objective, instances }: Terms): Promise<Target> {
  const found = await db.$queryRaw<
    { id: number; name: string; objective: string; instanceNames: string[] }[]
  >`
    SELECT id, name, objective, "instanceNames" FROM "Experiment"
    WHERE CASE WHEN ${/^\d+$/.test(name)} THEN id = ${toRowId(name)} ELSE lower(name) = lower(${name}) END ORDER BY id`;
  if (found.length > 1)
    throw refusal(
      `Several experiments are named ${quote(name)}. Give the id of one: ${found.map(({ id }) => id).join(", ")}.`,
    );
  if (found.length === 0) {
    const fixed = [...ALGORITHMS.map(({ id }) => id), PUBLISHED];
    const recent = await db.experiment.findMany({
      select: { name: true },
      orderBy: { id: "desc" },
      take: MAX_SUGGESTED_EXPERIMENTS,
    });
    const nearest = nearestChoice(name, [...fixed, ...recent.map((one) => one.name)]);
    throw refusal(
      `There is nothing named ${quote(name)} to compare against.${nearest} Choose from ${fixed.join(", ")}, or give an experiment's id or name.`,
    );
  }
  const [{ id, ...other }] = found;
  const variants = (
    await db.variant.findMany({ where: { experimentId: id }, orderBy: { id: "asc" } })
  ).filter(hasBudget);
  if (other.objective !== objective)
    throw refusal(
      `Experiment ${id} is under ${other.objective}, and cannot be compared with runs under ${objective}.`,
    );
  if (variants.length === 0 || !other.instanceNames.some((one) => instances.includes(one)))
    throw refusal(`Experiment ${id} has no runs to compare with on any of your instances.`);
  return { name: String(id), label: other.name, variants };
}

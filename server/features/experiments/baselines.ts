// An experiment remembers what it is compared against, as links to variants of other experiments. A run is a pure
// function, so a built-in algorithm's runs are computed only if no experiment holds them.
import { createHash } from "node:crypto";
import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, MAX_SEED } from "../../../shared/limits.ts";
import { hasBudget } from "../../../shared/planner/info.ts";
import { OBJECTIVE_REVISION } from "../../../shared/problem/objective.ts";
import { provenanceOf } from "../../../shared/provenance.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import { experimentTopics, notify } from "../../platform/database/change-feed.ts";
import { lock, type Database, type Queries } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { checkCount } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import { storeInstances } from "../instances/store.ts";
import { callWorkers } from "../queue/jobs.ts";
import { findTarget, type Target, type Terms } from "./baseline-names.ts";
import { findHolders, type Slot, type WantedRuns } from "./baseline-store.ts";
import { createExperiment, type Draft } from "./create.ts";
import { defaultLabel, draftExperiment, MAX_RUNS } from "./draft.ts";
import { resetRuns } from "./lifecycle.ts";

const MAX_BASELINES = 20;

interface Link {
  readonly name: string;
  readonly label: string;
  readonly variantId: number | null;
  readonly seeds: number[];
}

export function seedRange(repetitions: number, seed: number): number[] {
  checkInteger("repetitions", repetitions, 1, MAX_RUNS);
  checkInteger("seed", seed, 0, MAX_SEED - repetitions + 1);
  return Array.from({ length: repetitions }, (_, step) => seed + step);
}

async function termsOf(
  db: Queries,
  { id, objective, instanceNames }: Experiment,
  moreSeeds: number[],
): Promise<Terms> {
  const variants = (await db.variant.findMany({ where: { experimentId: id } })).filter(hasBudget);
  const own = await db.run.groupBy({ by: ["seed"], where: { experimentId: id } });
  if (variants.length === 0 || own.length === 0)
    throw new ArpError("BAD_USER_INPUT", "This experiment has no runs that could be compared.", "id");
  const settings = new Map(
    variants.map(({ informed, budget }) => [`${informed} ${budget}`, { informed, budget }]),
  );
  const seeds = [...new Set([...own.map(({ seed }) => seed), ...moreSeeds])].sort((a, b) => a - b);
  return { objective, instances: instanceNames, settings: [...settings.values()], seeds };
}

/** A built-in algorithm runs in each setting of the experiment, or uninformed if it cannot be informed. */
function settingsFor(
  target: Target,
  { settings }: Terms,
): Pick<WantedRuns, "algorithm" | "informed" | "budget">[] {
  if (!("algorithm" in target)) return [];
  const { algorithm } = target;
  const own = settings.map(({ informed, budget }) => ({
    algorithm,
    informed: informed && algorithm.supportsInformed,
    budget,
  }));
  return [...new Map(own.map((one) => [`${one.informed} ${one.budget}`, one])).values()];
}

interface Plan {
  readonly target: Target;
  readonly work: readonly { readonly wanted: WantedRuns; readonly draft: Draft }[];
}

/** Checks the names and the limits, and stores nothing. */
export async function planBaselines(
  db: Database,
  actor: Actor,
  names: readonly string[],
  terms: Terms,
): Promise<Plan[]> {
  if (names.length > 0) checkCount("baselines", names, MAX_BASELINES);
  const { objective, instances, seeds } = terms;
  const plans = new Map<string, Plan>();
  for (const name of names) {
    const target = await findTarget(db, name, terms);
    const work = [];
    for (const { algorithm, informed, budget } of settingsFor(target, terms)) {
      const draft = await draftExperiment(db, actor, {
        ...{ objective, instances, budget, repetitions: seeds.length },
        name: `${defaultLabel(algorithm.name, informed)} baseline`,
        notes: "Runs that other experiments are compared against. More are added as they are needed.",
        algorithms: [{ algorithm: algorithm.id, informed }],
      });
      work.push({
        draft,
        wanted: { algorithm, informed, budget, objective, seeds, instances: draft.instances },
      });
    }
    plans.set(target.name, { target, work });
  }
  return [...plans.values()];
}

/** Replaces what the experiment is compared against, and queues the runs that are stored nowhere. */
export async function compareAgainst(
  db: Database,
  actor: Actor,
  experiment: Experiment,
  { names, byDefault, moreSeeds }: { names: readonly string[]; byDefault: boolean; moreSeeds: number[] },
): Promise<void> {
  const plans = await planBaselines(db, actor, names, await termsOf(db, experiment, moreSeeds));
  const experimentId = experiment.id;
  await db.$transaction(async (tx) => {
    await lock(tx, LOCKS.keyedExperiments);
    const links: Link[] = [];
    let hasQueued = false;
    for (const { target, work } of plans) {
      if ("variants" in target && target.variants.length === 0)
        throw new ArpError(
          "NOT_FOUND",
          "The published runs are not imported. Import them, and try again.",
          "against",
        );
      links.push(...linksTo(target));
      for (const { wanted, draft } of work) {
        const { variantIds, missing } = await findHolders(tx, wanted);
        if (missing.length > 0) variantIds.push(await queueMissing(tx, wanted, draft, missing));
        hasQueued ||= missing.length > 0;
        links.push(...[...new Set(variantIds)].map((variantId) => linkTo(wanted, variantId)));
      }
    }
    await tx.baseline.deleteMany({ where: { experimentId } });
    await tx.baseline.createMany({ data: links.map((link) => ({ ...link, experimentId, byDefault })) });
    if (hasQueued) await checkStorage(tx, ownerIdOf(actor));
    await notify(tx, `experiment:${experimentId}`);
  });
}

/** For an imported experiment. It queues nothing, and marks as missing what this server does not hold. */
export async function restoreBaselines(
  tx: Queries,
  experiment: Experiment,
  exported: readonly { name: string; label: string; byDefault: boolean }[],
): Promise<void> {
  if (exported.length === 0) return;
  const terms = await termsOf(tx, experiment, []);
  const instances = await tx.instance.findMany({
    where: { name: { in: experiment.instanceNames } },
    select: { name: true, size: true },
  });
  for (const { name, label, byDefault } of exported) {
    // An experiment's id means another experiment here.
    const target = /^\d+$/.test(name)
      ? null
      : await findTarget(tx, name, terms).catch((error: unknown) => {
          if (error instanceof ArpError) return null;
          throw error;
        });
    const links = target ? linksTo(target) : [];
    for (const setting of target ? settingsFor(target, terms) : []) {
      const wanted = { ...terms, ...setting, instances };
      const { variantIds, missing } = await findHolders(tx, wanted);
      links.push(...[...variantIds, ...(missing.length > 0 ? [null] : [])].map((id) => linkTo(wanted, id)));
    }
    if (links.length === 0) links.push({ name: target?.name ?? label, label, variantId: null, seeds: [] });
    await tx.baseline.createMany({
      data: links.map((link) => ({ ...link, experimentId: experiment.id, byDefault })),
    });
  }
}

function linksTo(target: Target): Link[] {
  if (!("variants" in target)) return [];
  return target.variants.map(({ id }) => ({
    name: target.name,
    label: target.label,
    variantId: id,
    seeds: [],
  }));
}

function linkTo({ algorithm, informed, seeds }: WantedRuns, variantId: number | null): Link {
  const label = defaultLabel(algorithm.name, informed);
  return { name: algorithm.id, label, variantId, seeds: algorithm.deterministic ? [] : [...seeds] };
}

/** They join the member's one experiment for this algorithm and protocol. Gives its variant's id. */
async function queueMissing(
  tx: Queries,
  wanted: WantedRuns,
  draft: Draft,
  missing: readonly Slot[],
): Promise<number> {
  const { algorithm, informed, budget, objective } = wanted;
  const code = [provenanceOf(algorithm, {}, { size: 1, budget, informed }), OBJECTIVE_REVISION];
  const identity = [algorithm.id, informed, budget, objective, code, draft.experiment.ownerId];
  const key = `baseline ${createHash("sha256").update(JSON.stringify(identity)).digest("hex")}`;
  const { id, instanceNames } =
    (await tx.experiment.findUnique({ where: { key } })) ??
    (await createExperiment(tx, { ...draft, instances: [], experiment: { ...draft.experiment, key } }));
  const { id: variantId } = await tx.variant.findFirstOrThrow({ where: { experimentId: id } });
  await storeInstances(tx, draft.instances);
  const [names, seeds] = [missing.map((slot) => slot.instanceName), missing.map((slot) => slot.seed)];
  const runs = await tx.$queryRaw<{ id: number; stopped: boolean }[]>`
    INSERT INTO "Run" ("experimentId", "variantId", "instanceName", objective, seed)
    SELECT ${id}, ${variantId}, name, ${objective}, seed FROM unnest(${names}::text[], ${seeds}::int[]) slot(name, seed)
    ON CONFLICT ("variantId", "instanceName", seed) DO UPDATE SET seed = excluded.seed
    RETURNING id, status IN ('FAILED', 'CANCELLED') AS stopped`;
  await resetRuns(tx, { id: { in: runs.filter(({ stopped }) => stopped).map((run) => run.id) } });
  const all = await tx.run.groupBy({ by: ["seed"], where: { variantId }, orderBy: { seed: "asc" } });
  await tx.experiment.update({
    where: { id },
    data: {
      instanceNames: [...new Set([...instanceNames, ...names])],
      seed: all[0].seed,
      repetitions: all.length,
    },
  });
  await callWorkers(tx);
  await notify(tx, ...experimentTopics(id));
  return variantId;
}

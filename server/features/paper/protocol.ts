import { createHash } from "node:crypto";
import { ALGORITHMS, findAlgorithm } from "../../../shared/algorithms/registry.ts";
import {
  PAPER_BUDGET,
  PAPER_CITATION,
  PAPER_COLUMNS,
  PAPER_OBJECTIVE,
  PAPER_REPETITIONS,
  settingOf,
} from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES, parseDraw } from "../../../shared/problem/generator.ts";
import { ownerIdOf, type Actor } from "../../platform/actor.ts";
import { lock, type Database } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { checkStorage } from "../access/storage-store.ts";
import { createExperiment } from "../experiments/create.ts";
import { draftExperiment } from "../experiments/draft.ts";
import { retryRuns } from "../experiments/lifecycle.ts";

export const PAPER_ALGORITHMS: readonly string[] = Object.values(PAPER_COLUMNS).flat();

export interface Protocol {
  readonly algorithms?: readonly string[] | null;
  readonly instances?: readonly string[] | null;
  readonly repetitions?: number | null;
  readonly budget?: number | null;
}

export function needsCatalog({ instances }: Protocol): boolean {
  return (instances ?? PAPER_INSTANCES).some((name) => parseDraw(name)?.catalog === null);
}

/**
 * The same protocol gives a member the same experiment, whose stopped runs are queued again: that is how it resumes.
 * Each member has their own, since another's could be cancelled or deleted at any time.
 */
export async function startReproduction(db: Database, actor: Actor, protocol: Protocol): Promise<Experiment> {
  const wanted = (protocol.algorithms ?? PAPER_ALGORITHMS).map(findAlgorithm);
  const variants = ALGORITHMS.filter((algorithm) => wanted.includes(algorithm)).flatMap(
    ({ id, supportsInformed }) =>
      (supportsInformed ? [false, true] : [false]).map((informed) => ({ algorithm: id, informed })),
  );
  const input = {
    instances: protocol.instances ?? PAPER_INSTANCES,
    algorithms: ["UNINFORMED", "INFORMED"].flatMap((setting) =>
      variants.filter((one) => settingOf(one.algorithm, one.informed) === setting),
    ),
    repetitions: protocol.repetitions ?? PAPER_REPETITIONS,
    budget: protocol.budget ?? PAPER_BUDGET,
    objective: PAPER_OBJECTIVE,
  };
  const key = `reproduction ${createHash("sha256")
    .update(JSON.stringify([PROGRAM_VERSION, input, ownerIdOf(actor)]))
    .digest("hex")}`;
  const draft = await draftExperiment(db, actor, {
    ...input,
    name: `Reproduction of Santucci (2024)${input.budget === PAPER_BUDGET ? "" : `, budget ${input.budget}`}`,
    notes: `The protocol of ${PAPER_CITATION}.`,
  });

  const { experiment, resumed } = await db.$transaction(async (tx) => {
    await lock(tx, LOCKS.keyedExperiments);
    const earlier = await tx.experiment.findUnique({ where: { key } });
    if (earlier) return { resumed: true, experiment: earlier };
    const made = await createExperiment(tx, { ...draft, experiment: { ...draft.experiment, key } });
    await checkStorage(tx, made.ownerId);
    return { resumed: false, experiment: made };
  });
  if (resumed) await retryRuns(db, experiment, ["FAILED", "CANCELLED"]);
  return experiment;
}

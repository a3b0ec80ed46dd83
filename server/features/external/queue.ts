import { ArpError } from "../../../shared/errors.ts";
import { checkInteger, MAX_SEED } from "../../../shared/limits.ts";
import type { Actor } from "../../platform/actor.ts";
import { experimentTopics, notify } from "../../platform/database/change-feed.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Run } from "../../platform/database/generated/client.ts";
import { checkCount, checkDistinct } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import { MAX_INSTANCES, MAX_RUNS } from "../experiments/draft.ts";
import { resetRuns } from "../experiments/lifecycle.ts";
import { requireInstance } from "../instances/lookup.ts";
import type { InstanceRecord } from "../instances/store.ts";
import { addRuns, checkLimit, checkRunCount } from "./store.ts";
import type { QueueExternalRunsInput } from "./types.ts";

/**
 * Announces runs, and empties those of them that an earlier attempt left incomplete: a program cannot take up a run in
 * the middle. Returns the number of the new attempt. The runs get no job, because no worker can do them.
 */
export async function queueExternalRuns(
  db: Database,
  actor: Actor,
  input: QueueExternalRunsInput,
): Promise<number> {
  const { instances: names, repetitions } = input;
  const firstSeed = input.seed ?? 1;
  const lastSeed = firstSeed + repetitions - 1;
  checkRunGrid({ instances: names, repetitions, seed: firstSeed });
  const instances: InstanceRecord[] = [];
  for (const [index, name] of names.entries())
    instances.push(await requireInstance(db, name, `instances.${index}`));

  return addRuns(db, actor, input, instances, async (tx, { experiment, variantId, idleSeconds }) => {
    const { id, objective } = experiment;
    await tx.experiment.update({ where: { id }, data: { closed: false } });
    await tx.$executeRaw`
      INSERT INTO "Run" ("experimentId", "variantId", "instanceName", objective, seed)
      SELECT ${id}, ${variantId}, i.name, ${objective}, seed
      FROM unnest(${names}::text[]) WITH ORDINALITY i(name, place), generate_series(${firstSeed}::int, ${lastSeed}::int) seed
      ORDER BY seed, place ON CONFLICT DO NOTHING`;
    await checkRunCount(tx, id);

    const { _max: last } = await tx.run.aggregate({ where: { variantId }, _max: { attempt: true } });
    const attempt = (last.attempt ?? 0) + 1;
    // This comes first, so that a program still at work can add nothing to a run that is being emptied.
    await tx.$executeRaw`
      UPDATE "Run" SET attempt = ${attempt}, "idleSeconds" = ${idleSeconds}::int,
        "leaseUntil" = now() + ${idleSeconds}::int * interval '1 second'
      WHERE "variantId" = ${variantId} AND "instanceName" = ANY(${names}::text[])
        AND seed BETWEEN ${firstSeed} AND ${lastSeed} AND status <> 'COMPLETED'`;
    await resetRuns(tx, { variantId, attempt });
    await checkStorage(tx, experiment.ownerId);
    await notify(tx, ...experimentTopics(id));
    return attempt;
  });
}

export function checkRunGrid(grid: {
  instances: readonly string[];
  repetitions: number;
  seed: number;
}): void {
  const { instances, repetitions, seed } = grid;
  checkInteger("repetitions", repetitions, 1, MAX_RUNS);
  checkInteger("seed", seed, 0, MAX_SEED - repetitions + 1);
  checkCount("instances", instances, MAX_INSTANCES);
  checkDistinct("instances", instances, "Remove one.");
  checkLimit("runs", instances.length * repetitions, MAX_RUNS);
}

export function checkAttempt(run: Run, attempt: number | null | undefined): void {
  if (attempt == null || attempt === run.attempt) return;
  throw new ArpError(
    "CONFLICT",
    "These runs were queued again, and another process has taken over.",
    "attempt",
  );
}

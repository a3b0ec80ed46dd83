import { Prisma, type Database } from "../../../platform/database/client.ts";
import type { Experiment } from "../../../platform/database/generated/client.ts";
import { baselinesOf } from "../../experiments/baseline-store.ts";
import { variantsOf } from "../../experiments/store.ts";
import { requireInstance } from "../../instances/lookup.ts";
import { withAsteroids } from "../../instances/store.ts";
import { unpackImprovements, unpackLegs, unpackTour } from "../../runs/codec.ts";
import { logOf, type RunRow } from "../../runs/store.ts";
import { FORMAT, FORMAT_VERSION, headerSchema, runSchema, type ExportedRun } from "../experiment-format.ts";
import { eachChunk, eachRun } from "./store.ts";

/** One JSON document, with a run on each line. */
export async function* experimentJson(
  db: Database,
  { id }: Experiment,
  withTraces: boolean,
): AsyncGenerator<string> {
  // Runs first: whatever they refer to was there before them, even while an external experiment grows.
  const runs = await db.run.aggregate({ where: { experimentId: id }, _count: true, _max: { id: true } });
  const experiment = await db.experiment.findUniqueOrThrow({ where: { id } });
  const variants = await variantsOf(db, id);
  const instances = await Promise.all(
    experiment.instanceNames.map(async (name) => {
      const record = await requireInstance(db, name, "id");
      return { ...record, ...(await withAsteroids(db, record)) };
    }),
  );
  const baselines = [...new Map((await baselinesOf(db, id)).map((link) => [link.name, link])).values()];
  // Parsing drops the columns that are this installation's own.
  const header = headerSchema.parse({
    experiment: { ...experiment, createdAt: experiment.createdAt.toISOString(), baselines },
    instances,
    variants,
    runCount: runs._count,
  });
  yield `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...header }).slice(0, -1)},"runs":[`;

  const labels = new Map(variants.map((variant) => [variant.id, variant.label]));
  let separator = "\n";
  for await (const run of eachRun(db, Prisma.sql`"experimentId" = ${id} AND id <= ${runs._max.id ?? 0}`)) {
    const log =
      experiment.kind === "EXTERNAL"
        ? runSchema.shape.log.parse((await logOf(db, run.id)) ?? undefined)
        : undefined;
    const json = JSON.stringify({ ...describeRun(run, labels.get(run.variantId) ?? ""), log });
    yield separator + (withTraces ? `${json.slice(0, -1)},"trace":[` : json);
    separator = ",\n";
    if (!withTraces) continue;
    for await (const chunk of eachChunk(db, run)) {
      const steps = JSON.stringify(chunk.map(({ value, tour }) => ({ value, tour }))).slice(1, -1);
      yield chunk[0].evaluation === 1 ? steps : `,${steps}`;
    }
    yield "]}";
  }
  yield "\n]}\n";
}

function describeRun(run: RunRow, variant: string): ExportedRun {
  const {
    seed,
    status,
    evaluations,
    bestValue,
    seconds,
    legsSolved,
    work,
    proved,
    error,
    programVersion,
    fingerprint,
  } = run;
  return {
    ...{ variant, instance: run.instanceName, seed, status, evaluations, bestValue },
    bestTour: unpackTour(run.packedTour) as number[] | null,
    legs: unpackLegs(run.packedLegs),
    improvements: unpackImprovements(run.packedImprovements),
    ...{ seconds, legsSolved, work, proved, error, programVersion, fingerprint },
    revision: run.revision,
    objectiveRevision: run.objectiveRevision,
    effectiveParameters: run.effectiveParameters as ExportedRun["effectiveParameters"],
    finalOnly: run.finalOnly || undefined,
    startedAt: run.startedAt?.toISOString() ?? null,
    finishedAt: run.finishedAt?.toISOString() ?? null,
  };
}

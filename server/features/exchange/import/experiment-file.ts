import { ArpError } from "../../../../shared/errors.ts";
import type { Reading } from "../../../../shared/formats/reading.ts";
import { invalidFile } from "../../../../shared/formats/text/refusal.ts";
import { parseRunObjective } from "../../../../shared/planner/info.ts";
import { cleanTags } from "../../../../shared/tags.ts";
import { mayManage, ownerIdOf, type Actor } from "../../../platform/actor.ts";
import { oneBy } from "../../../platform/database/batched.ts";
import { notify } from "../../../platform/database/change-feed.ts";
import { lock, type Database, type Queries } from "../../../platform/database/client.ts";
import { LOCKS } from "../../../platform/database/connection.ts";
import { checkStorage } from "../../access/storage-store.ts";
import { restoreBaselines } from "../../experiments/baselines.ts";
import { variantData } from "../../experiments/create.ts";
import { storeInstances, withAsteroids, type InstanceRecord } from "../../instances/store.ts";
import {
  FORMAT,
  FORMAT_VERSION,
  headerSchema,
  runSchema,
  type ExportedRun,
  type Header,
} from "../experiment-format.ts";
import { jsonValues, parseAs } from "./json-stream.ts";
import { placeInstance } from "./place-instance.ts";
import { RunCopier } from "./run-copier.ts";
import type { ImportReport } from "./store.ts";

/** Copies an exported experiment whole, in one transaction. One that is here already is left as it is. */
export async function importExperiment(
  db: Database,
  actor: Actor,
  read: () => AsyncIterable<string>,
): Promise<ImportReport> {
  const header = await readHeader(read());
  const objective = parseRunObjective(header.experiment.objective);
  const records = new Map<string, InstanceRecord>();
  const warnings: string[] = [];
  for (const instance of header.instances) {
    const { record, warning } = await placeInstance(db, actor, instance);
    records.set(instance.name, record);
    if (warning) warnings.push(warning);
  }
  const instances = new Map(
    await Promise.all(
      [...records].map(async ([name, record]) => [name, await withAsteroids(db, record)] as const),
    ),
  );

  return db.$transaction(async (tx) => {
    await lock(tx, LOCKS.imports);
    // Whoever brought this uuid first must not keep another member's different copy out.
    const key = `copy ${header.experiment.uuid} ${ownerIdOf(actor)}`;
    const earliest = await tx.experiment.findUnique({ where: { uuid: header.experiment.uuid } });
    const earlier = (await tx.experiment.findUnique({ where: { key } })) ?? earliest;
    if (earlier && (await isRepeat(tx, earlier.id, exportedRuns(read()), records)))
      return {
        experimentId: earlier.id,
        addedRuns: 0,
        knownRuns: header.runCount,
        unconfirmedRuns: 0,
        warnings: [],
      };
    if (earlier && mayManage(actor, earlier.ownerId)) {
      throw new ArpError(
        "CONFLICT",
        `This experiment is here already, as experiment ${earlier.id}, but the file holds more of it or other values. Delete that copy, and import again.`,
        "file",
      );
    }

    await storeInstances(tx, [...records.values()]);
    const instanceNames = [...records.values()].map(({ name }) => name);
    const { baselines = [], ...exported } = header.experiment;
    const experiment = await tx.experiment.create({
      data: {
        ...exported,
        tags: cleanTags(exported.tags ?? []),
        ...(earliest && { uuid: undefined, key }),
        instanceNames,
        ownerId: ownerIdOf(actor),
        copied: true,
      },
    });
    const { id } = experiment;
    const variants = await tx.variant.createManyAndReturn({
      data: header.variants.map((variant) => variantData(id, variant)),
    });
    const copier = new RunCopier(tx, { experimentId: id, objective, instances, variants });
    for await (const run of exportedRuns(read())) await copier.add(run);
    const { addedRuns, unconfirmedRuns, proofs } = await copier.finish();
    if (proofs > 0)
      warnings.push(
        "A proof of optimality cannot be checked, so it is not imported. Plan the tour exactly here to prove it.",
      );
    if (addedRuns !== header.runCount)
      throw invalidFile(`The file holds ${addedRuns} of its ${header.runCount} runs. Export it again.`);
    await restoreBaselines(tx, experiment, baselines);
    await checkStorage(tx, experiment.ownerId);
    await notify(tx, `experiment:${id}`);
    return { experimentId: id, addedRuns, knownRuns: 0, unconfirmedRuns, warnings };
  });
}

/** For a preview. Their values are checked only as they are copied. */
export async function countExportedRuns(read: () => AsyncIterable<string>): Promise<Reading["runs"]> {
  await readHeader(read());
  const total = { count: 0, evaluations: 0, finalResults: 0 };
  for await (const { evaluations, finalOnly } of exportedRuns(read())) {
    total.count++;
    total.evaluations += evaluations;
    total.finalResults += Number(finalOnly ?? false);
  }
  return total;
}

async function* exportedRuns(text: AsyncIterable<string>): AsyncGenerator<ExportedRun> {
  for await (const { key, value } of jsonValues(text, ["$.runs.*"]))
    yield parseAs(runSchema, value, "runs", String(key));
}

/** A later, fuller or altered export of an experiment that is here must not pass for a repeat. */
async function isRepeat(
  tx: Queries,
  experimentId: number,
  runs: AsyncIterable<ExportedRun>,
  instances: ReadonlyMap<string, InstanceRecord>,
): Promise<boolean> {
  const stored = await tx.$queryRaw<
    {
      label: string;
      instanceName: string;
      seed: number;
      completed: boolean;
      evaluations: number;
      bestValue: number | null;
      traced: boolean;
    }[]
  >`
    SELECT label, "instanceName", seed, status = 'COMPLETED' AS completed, evaluations, "bestValue",
      EXISTS (SELECT FROM "TraceChunk" WHERE "runId" = r.id) AS traced
    FROM "Run" r JOIN "Variant" v ON v.id = r."variantId" WHERE r."experimentId" = ${experimentId}`;
  const storedRun = oneBy(stored, ({ label, instanceName, seed }) =>
    JSON.stringify([label, instanceName, seed]),
  );
  for await (const { variant, instance, seed, status, evaluations, bestValue, trace } of runs) {
    const here = storedRun(JSON.stringify([variant, instances.get(instance)?.name, seed]));
    if (
      here &&
      (status === "COMPLETED"
        ? here.completed && here.bestValue === bestValue
        : here.completed || here.evaluations >= evaluations) &&
      (here.traced || !trace?.length)
    )
      continue;
    return false;
  }
  return true;
}

/** A pass of its own, because a tool may have sorted the keys. As exported, it ends before the first run. */
async function readHeader(text: AsyncIterable<string>): Promise<Header> {
  const keys = ["format", "version", ...Object.keys(headerSchema.shape)];
  const found: Record<string, unknown> = {};
  for await (const { key, value } of jsonValues(
    text,
    keys.map((name) => `$.${name}`),
  )) {
    found[String(key)] = value;
    if (Object.keys(found).length === keys.length) break;
  }
  if (found.format !== FORMAT)
    throw invalidFile("This JSON is not an exported experiment. Give its experiment.json, or runs as CSV.");
  if (found.version !== FORMAT_VERSION)
    throw invalidFile("This file was exported by a newer arplab. Upgrade to import it.");
  const header = parseAs(headerSchema, found);
  if (new Set(header.variants.map(({ label }) => label)).size < header.variants.length) {
    throw invalidFile("Two variants in the file have one label. Export the experiment again.");
  }
  return header;
}

import { ArpError, quote } from "../../../../shared/errors.ts";
import { invalidFile } from "../../../../shared/formats/text/refusal.ts";
import { parseRunObjective } from "../../../../shared/planner/info.ts";
import { checkAsteroid } from "../../../../shared/problem/asteroid.ts";
import { checkMission } from "../../../../shared/problem/mission.ts";
import { ownerIdOf, type Actor } from "../../../platform/actor.ts";
import { oneBy } from "../../../platform/database/batched.ts";
import { notify } from "../../../platform/database/change-feed.ts";
import { lock, type Database, type Queries } from "../../../platform/database/client.ts";
import { LOCKS } from "../../../platform/database/connection.ts";
import { variantData } from "../../experiments/create.ts";
import { findInstance } from "../../instances/lookup.ts";
import {
  storeInstances,
  toInstanceRecord,
  withAsteroids,
  type InstanceRecord,
} from "../../instances/store.ts";
import {
  FORMAT,
  FORMAT_VERSION,
  headerSchema,
  runSchema,
  type ExportedRun,
  type Header,
} from "../experiment-format.ts";
import { jsonValues, parseAs } from "./json-stream.ts";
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
  for (const instance of header.instances)
    records.set(instance.name, await placeInstance(db, actor, instance));
  const instances = new Map(
    await Promise.all(
      [...records].map(async ([name, record]) => [name, await withAsteroids(db, record)] as const),
    ),
  );
  const warnings = [...records]
    .filter(([name, record]) => name !== record.name)
    .map(
      ([name, record]) =>
        `${quote(name)} means other asteroids here, so the file's instance is named ${quote(record.name)}.`,
    );

  async function* runs(): AsyncGenerator<ExportedRun> {
    for await (const { key, value } of jsonValues(read(), ["$.runs.*"]))
      yield parseAs(runSchema, value, "runs", String(key));
  }

  return db.$transaction(async (tx) => {
    await lock(tx, LOCKS.imports);
    const earlier = await tx.experiment.findUnique({ where: { uuid: header.experiment.uuid } });
    if (earlier) {
      await checkNothingNew(tx, earlier.id, runs(), records);
      return {
        experimentId: earlier.id,
        addedRuns: 0,
        knownRuns: header.runCount,
        unconfirmedRuns: 0,
        warnings: [],
      };
    }

    await storeInstances(tx, [...records.values()]);
    const instanceNames = [...records.values()].map(({ name }) => name);
    const { id } = await tx.experiment.create({
      data: { ...header.experiment, instanceNames, ownerId: ownerIdOf(actor) },
    });
    const variants = await tx.variant.createManyAndReturn({
      data: header.variants.map((variant) => variantData(id, variant)),
    });
    const copier = new RunCopier(tx, { experimentId: id, objective, instances, variants });
    for await (const run of runs()) await copier.add(run);
    const { addedRuns, unconfirmedRuns } = await copier.finish();
    if (addedRuns !== header.runCount)
      throw invalidFile(`The file holds ${addedRuns} of its ${header.runCount} runs. Export it again.`);
    await notify(tx, `experiment:${id}`);
    return { experimentId: id, addedRuns, knownRuns: 0, unconfirmedRuns, warnings };
  });
}

/** A later or fuller export of an experiment that is here must not pass for a repeat. */
async function checkNothingNew(
  tx: Queries,
  experimentId: number,
  runs: AsyncIterable<ExportedRun>,
  instances: ReadonlyMap<string, InstanceRecord>,
): Promise<void> {
  const stored = await tx.$queryRaw<
    {
      label: string;
      instanceName: string;
      seed: number;
      completed: boolean;
      evaluations: number;
      traced: boolean;
    }[]
  >`
    SELECT label, "instanceName", seed, status = 'COMPLETED' AS completed, evaluations,
      EXISTS (SELECT FROM "TraceChunk" WHERE "runId" = r.id) AS traced
    FROM "Run" r JOIN "Variant" v ON v.id = r."variantId" WHERE r."experimentId" = ${experimentId}`;
  const storedRun = oneBy(stored, ({ label, instanceName, seed }) =>
    JSON.stringify([label, instanceName, seed]),
  );
  for await (const { variant, instance, seed, status, evaluations, trace } of runs) {
    const here = storedRun(JSON.stringify([variant, instances.get(instance)?.name, seed]));
    if (
      here &&
      (here.completed || (status !== "COMPLETED" && here.evaluations >= evaluations)) &&
      (here.traced || !trace?.length)
    )
      continue;
    throw new ArpError(
      "CONFLICT",
      `This experiment is here already, as experiment ${experimentId}, but the file holds more of it. Delete that copy, and import again.`,
      "file",
    );
  }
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

/** Under its own name if that is free or means the same here, and else under one made from its fingerprint. */
async function placeInstance(
  db: Database,
  actor: Actor,
  { name, kind, mission, asteroids }: Header["instances"][number],
): Promise<InstanceRecord> {
  asteroids.forEach(checkAsteroid);
  const record = toInstanceRecord(
    { name, asteroids, mission: checkMission(mission) },
    kind,
    kind === "LIST" ? ownerIdOf(actor) : null,
  );
  const namesake = await findInstance(db, name).catch((error: unknown) => {
    if ((error as { code?: string }).code === "CATALOG_MISSING") return null;
    throw error;
  });
  if (!namesake) return record;
  if (namesake.fingerprint === record.fingerprint) return namesake;
  return { ...record, kind: "LIST", name: `${name} (${record.fingerprint.slice(0, 8)})` };
}

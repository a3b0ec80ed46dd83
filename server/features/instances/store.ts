import { ArpError, quote } from "../../../shared/errors.ts";
import type { Asteroid, Instance, Mission } from "../../../shared/problem/instance.ts";
import { findRepeats } from "../../../shared/problem/same-body.ts";
import { requireOwner, type Actor } from "../../platform/actor.ts";
import { batched, oneBy, readInGroups } from "../../platform/database/batched.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { asJson, type Database, type Prisma, type Queries } from "../../platform/database/client.ts";
import type { InstanceKind } from "../../platform/database/generated/client.ts";
import { requireFound } from "../../platform/validation.ts";
import { instanceFingerprint, orbitKey } from "./fingerprint.ts";

/** An instance without the bulk of its asteroids, unless it has just been made and is not stored yet. */
export interface InstanceRecord {
  readonly name: string;
  readonly kind: InstanceKind;
  readonly size: number;
  readonly distinctAsteroids: number;
  readonly mission: Mission;
  readonly fingerprint: string;
  readonly ownerId: number | null;
  readonly unstoredAsteroids?: readonly Asteroid[];
}

export function toInstanceRecord(
  { name, asteroids, mission }: Instance,
  kind: InstanceKind,
  ownerId: number | null = null,
): InstanceRecord {
  return {
    name,
    kind,
    size: asteroids.length,
    // A draw can only repeat a row exactly, which is much quicker to find.
    distinctAsteroids:
      kind === "LIST"
        ? asteroids.length - findRepeats(asteroids).length
        : new Set(asteroids.map(orbitKey)).size,
    mission,
    fingerprint: instanceFingerprint({ name, asteroids, mission }),
    ownerId,
    unstoredAsteroids: asteroids,
  };
}

export async function findStored(
  db: Queries,
  query: Omit<NonNullable<Parameters<Queries["instance"]["findMany"]>[0]>, "select" | "include" | "omit">,
): Promise<InstanceRecord[]> {
  return (await db.instance.findMany({ ...query, omit: { asteroids: true } })) as unknown as InstanceRecord[];
}

export const storedInstance = batched<string, InstanceRecord | null>(async (db, names) =>
  oneBy(await findStored(db, { where: { name: { in: names } } }), ({ name }) => name),
);

/** About 2 MB at most. */
const INSTANCES_PER_QUERY = 10;

const storedAsteroids = batched<string, readonly Asteroid[]>(async (db, names) => {
  const rows = await readInGroups(names, INSTANCES_PER_QUERY, (group) =>
    db.instance.findMany({ where: { name: { in: group } }, select: { name: true, asteroids: true } }),
  );
  const byName = oneBy(rows, ({ name }) => name);
  return (name) => (byName(name)?.asteroids ?? []) as unknown as Asteroid[];
});

export async function withAsteroids(
  db: Database,
  { name, mission, unstoredAsteroids }: InstanceRecord,
): Promise<Instance> {
  return { name, mission, asteroids: unstoredAsteroids ?? (await storedAsteroids(db, name)) };
}

const RECENT_INSTANCES = 32;
const recent = new Map<string, Instance>();

/** For those who need the same few instances over and over. The fingerprint tells if a name was used again. */
export async function cachedInstance(db: Database, name: string, fingerprint: string): Promise<Instance> {
  const key = `${fingerprint} ${name}`;
  const known = recent.get(key);
  if (known) return known;
  const instance = (await db.instance.findUniqueOrThrow({
    where: { name },
    select: { name: true, asteroids: true, mission: true },
  })) as unknown as Instance;
  if (recent.size >= RECENT_INSTANCES) recent.clear();
  recent.set(key, instance);
  return instance;
}

/** Prisma holds up the thread for some 10 ms over each of the largest. */
const INSTANCES_PER_INSERT = 3;

/** Stores those that are not stored yet. Another request may be storing the same draw. */
export async function storeInstances(db: Queries, records: readonly InstanceRecord[]): Promise<void> {
  const fresh = records
    .filter((record) => record.unstoredAsteroids)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (fresh.length === 0) return;
  const data = fresh.map(({ unstoredAsteroids = [], mission, ...rest }) => ({
    ...rest,
    asteroids: asJson(unstoredAsteroids),
    mission: asJson(mission),
  }));
  for (let start = 0; start < data.length; start += INSTANCES_PER_INSERT)
    await db.instance.createMany({
      data: data.slice(start, start + INSTANCES_PER_INSERT),
      skipDuplicates: true,
    });
  const stored = oneBy(
    await findStored(db, { where: { name: { in: fresh.map(({ name }) => name) } } }),
    ({ name }) => name,
  );
  const clash = fresh.find(({ name, fingerprint }) => stored(name)?.fingerprint !== fingerprint);
  if (clash)
    throw new ArpError(
      "CONFLICT",
      `There is another instance named ${quote(clash.name)}. Choose another name.`,
      "name",
    );
  await notify(db, "instances");
}

export async function deleteInstance(db: Database, actor: Actor, name: string): Promise<void> {
  requireOwner(
    actor,
    requireFound(await storedInstance(db, name), "stored instance", name, "name").ownerId,
    "instance",
  );
  const { count } = await db.instance.deleteMany({ where: { name, runs: { none: {} } } });
  if (count === 0)
    throw new ArpError("CONFLICT", `${quote(name)} has runs. Delete their experiments first.`, "name");
  await notify(db, "instances");
}

/** Deletes those that meet the condition and that no experiment has. One that a request is just taking up stays. */
export async function deleteUnusedInstances(db: Queries, where: Prisma.Sql): Promise<void> {
  const deleted = await db.$executeRaw`
    DELETE FROM "Instance" WHERE name IN (
      SELECT name FROM "Instance" i WHERE ${where} AND NOT EXISTS (SELECT FROM "Run" WHERE "instanceName" = i.name)
        AND NOT EXISTS (SELECT FROM "Experiment" WHERE i.name = ANY("instanceNames")) FOR UPDATE SKIP LOCKED)`;
  if (deleted > 0) await notify(db, "instances");
}

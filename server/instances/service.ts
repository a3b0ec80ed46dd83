import { ArpError, quote, underField, withField } from "../../shared/errors.ts";
import { MAX_INSTANCE_SIZE } from "../../shared/limits.ts";
import { checkAsteroid } from "../../shared/problem/asteroid.ts";
import { DEMO_CATALOG_NAME } from "../../shared/problem/demo-catalog.ts";
import { drawRows, PAPER_INSTANCES, parseDraw } from "../../shared/problem/generator.ts";
import { BENCHMARK_MISSION, type Asteroid } from "../../shared/problem/instance.ts";
import { checkMission, type PartialMission } from "../../shared/problem/mission.ts";
import { ownerIdOf, requireOwner, type Actor } from "../access/actor.ts";
import { BUILT_IN_NAMES_HINT, builtInInstance } from "../catalog/built-in-instances.ts";
import { notify } from "../database/changes.ts";
import type { Database } from "../database/client.ts";
import { checkCount, cleanName, found } from "../graphql/input.ts";
import { log } from "../log.ts";
import { readCatalogRows } from "../uploads/chunks.ts";
import { describeInstance, storedInstance, storeInstances, type InstanceRecord } from "./store.ts";

/** The stored instance, or else the draw that the name stands for. It stores nothing. */
export async function findInstance(db: Database, name: string): Promise<InstanceRecord | null> {
  const stored = await storedInstance(db, name);
  const draw = stored ? null : parseDraw(name);
  if (!draw) return stored;
  const builtIn = await builtInInstance(name);
  if (builtIn) return describeInstance(builtIn, draw.catalog ? "SYNTHETIC" : "BENCHMARK");
  const catalog = await db.catalog.findUnique({ where: { name: draw.catalog ?? "" } });
  if (!catalog) return null;
  const asteroids = await readCatalogRows(db, catalog.id, drawRows(draw, catalog.size));
  return describeInstance({ name, asteroids, mission: BENCHMARK_MISSION }, "CATALOG");
}

export async function requireInstance(db: Database, name: string, field: string): Promise<InstanceRecord> {
  const instance = await findInstance(db, name).catch((error: unknown) => {
    throw underField(field, error);
  });
  if (instance) return instance;
  const message = `There is no instance ${quote(name)}. Give ${BUILT_IN_NAMES_HINT}, or the name of a list that was added.`;
  throw new ArpError("UNKNOWN_INSTANCE", message, field);
}

/**
 * So that lists of instances start with the paper's ten and their synthetic twins. Says whether the ten are at hand.
 * A damaged catalogue is only logged, because the server is what offers to download it again.
 */
export async function storePaperInstances(db: Database): Promise<boolean> {
  const store = async (prefix: string): Promise<true> => {
    await storeInstances(
      db,
      await Promise.all(PAPER_INSTANCES.map((name) => requireInstance(db, prefix + name, "name"))),
    );
    return true;
  };
  await store(`${DEMO_CATALOG_NAME}:`);
  return store("").catch((error: unknown) => {
    if (!(error instanceof ArpError)) throw error;
    if (error.code !== "CATALOG_MISSING") log.warn({ error }, "the benchmark instances are not at hand");
    return false;
  });
}

export interface ListSettings {
  readonly name: string;
  readonly asteroids: readonly Asteroid[];
  readonly mission?: PartialMission | null;
}

/** Adding the same list under the same name again changes nothing. */
export async function addList(db: Database, actor: Actor, settings: ListSettings): Promise<InstanceRecord> {
  const name = cleanName("name", settings.name);
  if (/^([^:]+:)?\d+_\d+$/.test(name)) {
    throw new ArpError(
      "BAD_USER_INPUT",
      `${quote(name)} reads as a draw from a catalogue. Choose another name.`,
      "name",
    );
  }
  checkCount("asteroids", settings.asteroids, MAX_INSTANCE_SIZE);
  settings.asteroids.forEach((asteroid, index) =>
    withField(`asteroids.${index}`, () => checkAsteroid(asteroid)),
  );
  const mission = withField("mission", () => checkMission(settings.mission ?? {}));
  const asteroids = settings.asteroids.map((asteroid) => ({ ...asteroid }));
  const record = describeInstance({ name, asteroids, mission }, "LIST", ownerIdOf(actor));
  await db.$transaction((tx) => storeInstances(tx, [record]));
  return requireInstance(db, name, "name");
}

export async function deleteInstance(db: Database, actor: Actor, name: string): Promise<void> {
  requireOwner(
    actor,
    found(await storedInstance(db, name), "stored instance", name, "name").ownerId,
    "instance",
  );
  const { count } = await db.instance.deleteMany({ where: { name, runs: { none: {} } } });
  if (count === 0)
    throw new ArpError("CONFLICT", `${quote(name)} has runs. Delete their experiments first.`, "name");
  await notify(db, "instances");
}

import { setImmediate as nextTurn } from "node:timers/promises";
import { ArpError, quote, underField } from "../../../shared/errors.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { PAPER_INSTANCES, parseDraw } from "../../../shared/problem/generator.ts";
import { BENCHMARK_MISSION } from "../../../shared/problem/instance.ts";
import type { Database } from "../../platform/database/client.ts";
import { log } from "../../platform/log.ts";
import { BUILT_IN_NAMES_HINT, builtInInstance } from "./built-in-instances.ts";
import { drawFromCatalog } from "./catalog-draw.ts";
import { storedInstance, storeInstances, toInstanceRecord, type InstanceRecord } from "./store.ts";

/** A large draw takes some milliseconds, and one query may ask for fifty. So other requests are served between two. */
let lastDraw = Promise.resolve();

/** The stored instance, or else the draw that the name stands for. It stores nothing. */
export async function findInstance(db: Database, name: string): Promise<InstanceRecord | null> {
  const stored = await storedInstance(db, name);
  const draw = stored ? null : parseDraw(name);
  if (!draw) return stored;
  await (lastDraw = lastDraw.then(() => nextTurn()));
  const builtIn = await builtInInstance(name);
  if (builtIn) return toInstanceRecord(builtIn, draw.catalog ? "SYNTHETIC" : "BENCHMARK");
  const catalog = await db.catalog.findUnique({ where: { name: draw.catalog ?? "" } });
  if (!catalog) return null;
  const asteroids = await drawFromCatalog(db, catalog, draw);
  return toInstanceRecord({ name, asteroids, mission: BENCHMARK_MISSION }, "CATALOG");
}

export async function requireInstance(db: Database, name: string, field: string): Promise<InstanceRecord> {
  const instance = await findInstance(db, name).catch((error: unknown) => {
    throw underField(field, error);
  });
  if (instance) return instance;
  throw unknownInstance(name, field);
}

export function unknownInstance(name: string, field: string): ArpError {
  const message = `There is no instance ${quote(name)}. Give ${BUILT_IN_NAMES_HINT}, or the name of a list that was added.`;
  return new ArpError("UNKNOWN_INSTANCE", message, field);
}

/**
 * So that lists of instances start with the paper's ten and their synthetic twins. Says whether the ten are available.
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
    if (error.code !== "CATALOG_MISSING") log.warn({ error }, "the benchmark instances are not available");
    return false;
  });
}

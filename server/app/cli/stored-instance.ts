import { existsSync } from "node:fs";
import { ArpError, quote } from "../../../shared/errors.ts";
import { parseDraw } from "../../../shared/problem/generator.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { hasData } from "./data-dir.ts";

/**
 * A list that was added, or a draw from a catalogue that was; null if the name is to be taken for a file's.
 * The database is open only for the look-up, and is never made.
 */
export async function loadStoredInstance(name: string, dataDir: string): Promise<Instance | null> {
  if (existsSync(name)) return null;
  const catalog = parseDraw(name)?.catalog;
  // A mistyped path should not have to wait for Postgres to start.
  if (!catalog && /[\\/]|\.[a-z]\w{1,4}$/i.test(name)) return null;
  const instance = hasData(dataDir) ? await lookUp(name, dataDir) : null;
  if (instance || !catalog) return instance;
  throw new ArpError(
    "UNKNOWN_INSTANCE",
    `There is no catalogue ${quote(catalog)} in ${process.env.DATABASE_URL ? "the database of DATABASE_URL" : dataDir}. ` +
      "Add it with `arplab catalog add`, or give the --data-dir or DATABASE_URL that it was added with.",
  );
}

async function lookUp(name: string, dataDir: string): Promise<Instance | null> {
  const { openDatabase } = await import("../../platform/database/open.ts");
  const { findInstance } = await import("../../features/instances/lookup.ts");
  const { withAsteroids } = await import("../../features/instances/store.ts");
  const { db, close } = await openDatabase(dataDir);
  try {
    const record = await findInstance(db, name);
    return record && (await withAsteroids(db, record));
  } finally {
    await close();
  }
}

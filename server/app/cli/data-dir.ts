// A mistyped --data-dir must not pass for the server's: what goes into a new database there seems to vanish.
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { ArpError } from "../../../shared/errors.ts";
import { standardDataDir } from "../../platform/paths.ts";

const REMEDY = "Name the server's folder with --data-dir, or set DATABASE_URL.";

export function hasData(dataDir: string): boolean {
  return Boolean(process.env.DATABASE_URL) || existsSync(join(dataDir, "postgres"));
}

/** For a command that has nothing to do in an empty database. */
export function checkDataExists(dataDir: string): void {
  if (!hasData(dataDir)) throw new ArpError("NOT_FOUND", `There is no arplab data in ${dataDir}. ${REMEDY}`);
}

/** For adding a member: in the wrong database that would leave the server open, and its owner sure that it is not. */
export function checkDataIntended(dataDir: string): void {
  if (!mayBeMistyped(dataDir)) return;
  throw new ArpError(
    "NOT_FOUND",
    `There is no arplab data in ${dataDir}. ${REMEDY} To start a new database, name an empty folder that exists.`,
  );
}

/** For a command that may well be the first in a new folder. */
export function announceNewData(dataDir: string): void {
  if (mayBeMistyped(dataDir))
    console.error(
      `warning: There is no arplab data in ${resolve(dataDir)}, so a new database is made there.`,
    );
}

/** The standard folder is no slip, and nor is one that was made empty for the purpose. */
function mayBeMistyped(dataDir: string): boolean {
  if (hasData(dataDir) || resolve(dataDir) === standardDataDir()) return false;
  try {
    return readdirSync(dataDir).length > 0;
  } catch (error) {
    // Opening the database explains any other fault.
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}

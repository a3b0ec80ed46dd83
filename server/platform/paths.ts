import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import envPaths from "env-paths";

/** Found by walking up, because this file runs both from the source and from dist/. */
function findPackageRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findPackageRoot(dirname(folder));
}

export const PACKAGE_ROOT = findPackageRoot(import.meta.dirname);

/** The bundled form of a tasks.ts or a thread-main.ts, by its path under server/ without the extension. */
export function builtModule(path: string): URL {
  return pathToFileURL(join(PACKAGE_ROOT, "dist", "server", `${path}.js`));
}

export const PROGRAM_VERSION = (
  JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string }
).version;

const USER_FOLDERS = envPaths("arplab", { suffix: "" });

export function standardDataDir(): string {
  return USER_FOLDERS.data;
}

export function defaultDataDir(): string {
  return process.env.ARPLAB_DATA_DIR || standardDataDir();
}

export function cacheDir(): string {
  return process.env.ARPLAB_CACHE_DIR || USER_FOLDERS.cache;
}

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { memoryDir } from "./memory-dir.ts";
import { launch } from "./processes.ts";

const scratchRoot = mkdtempSync(join(tmpdir(), "arplab-test-"));
const dataRoot = mkdtempSync(join(memoryDir(), "arplab-test-"));
const running = new Set();
afterAll(async () => {
  await Promise.all([...running].map((started) => started.stop()));
  for (const root of [scratchRoot, dataRoot]) rmSync(root, { recursive: true, force: true });
});

/** A new folder, removed when the test file ends. */
export const scratchDir = () => mkdtempSync(join(scratchRoot, "dir-"));

/** The same for an embedded Postgres. It may be in memory, where no file can be executed. */
export const scratchDataDir = () => mkdtempSync(join(dataRoot, "dir-"));

/** Starts the built program away from the user's own data. It is stopped, at the latest, when the test file ends. */
export function spawnCli(args, { env = {}, cwd } = {}) {
  const isolated = {
    ARPLAB_PUBLIC_URL: "",
    ARPLAB_LOG_LEVEL: "",
    ARPLAB_CACHE_DIR: scratchDir(),
    ARPLAB_DATA_DIR: scratchDataDir(),
  };
  const started = launch(args, { cwd, env: { ...isolated, ...env } });
  running.add(started);
  started.exited.then(() => running.delete(started));
  return started;
}

export async function runCli(args, { input = "", ...options } = {}) {
  const started = spawnCli(args, options);
  started.child.stdin.end(input);
  const code = await started.exited;
  return { code, stdout: started.stdout, stderr: started.stderr };
}

export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEachFile } from "./file-end.ts";
import { memoryDir } from "./memory-dir.ts";
import { launch } from "./processes.ts";

const folders = [];
const running = new Set();
afterEachFile(async () => {
  await Promise.all([...running].map((started) => started.stop()));
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

function newFolder(parent) {
  const folder = mkdtempSync(join(parent, "arplab-test-"));
  folders.push(folder);
  return folder;
}

/** A new folder, removed when the test file ends. */
export const scratchDir = () => newFolder(tmpdir());

/** The same for an embedded Postgres. It may be in memory, where no file can be executed. */
export const scratchDataDir = () => newFolder(memoryDir());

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

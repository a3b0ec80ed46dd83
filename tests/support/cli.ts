import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { PACKAGE_ROOT } from "../../server/paths.ts";

export const CLI = join(PACKAGE_ROOT, "dist/server/cli/main.js");

const scratchRoot = mkdtempSync(join(tmpdir(), "arplab-test-"));
const running = new Set();
afterAll(async () => {
  await Promise.all([...running].map((started) => started.stop()));
  rmSync(scratchRoot, { recursive: true, force: true });
});

/** A new folder, removed when the test file ends. */
export const scratchDir = () => mkdtempSync(join(scratchRoot, "dir-"));

/** Starts the built program away from the user's own data. It is stopped, at the latest, when the test file ends. */
export function spawnCli(args, { env = {}, cwd } = {}) {
  const isolated = {
    DATABASE_URL: "",
    ARPLAB_URL: "",
    ARPLAB_TOKEN: "",
    ARPLAB_CACHE_DIR: scratchDir(),
    ARPLAB_DATA_DIR: scratchDir(),
  };
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...process.env, ...isolated, ...env },
  });
  const started = {
    child,
    stdout: "",
    stderr: "",
    exited: new Promise((resolve) => child.on("close", (code, signal) => resolve(code ?? signal))),
    stop(signal = "SIGTERM") {
      child.kill(signal);
      child.kill("SIGCONT");
      return started.exited;
    },
  };
  child.stdout.setEncoding("utf8").on("data", (text) => (started.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (started.stderr += text));
  child.stdin.on("error", () => {});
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

// Starts the built program, with no test runner behind it: for benchmarks and for writing fixtures.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { clientOf, until } from "./client.ts";

export const CLI = join(PACKAGE_ROOT, "dist/server/cli/main.js");

/** `program` may be the entry of another version. */
export function launch(args, { env = {}, cwd, program = CLI } = {}) {
  const child = spawn(process.execPath, [program, ...args], {
    cwd,
    env: { ...process.env, DATABASE_URL: "", ...env },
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
  return started;
}

export function printed(started, pattern) {
  return until(() => {
    if (started.child.exitCode !== null) throw new Error(`arplab ended: ${started.stderr}`);
    return pattern.exec(started.stdout);
  });
}

/** Waits for a launched `arplab serve`, and adds the methods of a client to it. */
export async function serving(started) {
  const [, url] = await printed(started, /Dashboard +(\S+)\//);
  return Object.assign(started, clientOf(url), { port: Number(new URL(url).port) });
}

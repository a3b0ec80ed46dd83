// Installs the package as a user does, and checks that it serves.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { clientOf, until } from "../support/client.ts";

export const ORDINARY_USER = { uid: 65534, gid: 65534 };
export const isRoot = process.getuid?.() === 0;
// npm hands its own settings down to scripts, and they would steer the installs here.
export const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|ARPLAB_|DATABASE_URL|XDG_|NODE_ENV)/i.test(name)),
);

export async function run([command, ...args], options) {
  return (await promisify(execFile)(command, args, { env: cleanEnv, ...options })).stdout;
}

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arplab-install-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Gives the tarball's path. */
export async function pack() {
  const folder = newFolder();
  await run(["npm", "pack", "--pack-destination", folder], { cwd: PACKAGE_ROOT });
  return join(folder, readdirSync(folder)[0]);
}

/** Gives a new project that depends on `source`. */
export async function install(source, env = cleanEnv) {
  const cwd = newFolder();
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  await run(["npm", "install", "--prefer-offline", "--no-audit", source], { cwd, env });
  return cwd;
}

export async function checkLibrary(project, env = cleanEnv) {
  const script =
    'import { loadInstance, solve } from "arplab"; console.log(solve(await loadInstance("demo:5_1"), "gnn").tour.length)';
  expect(await run(["node", "--input-type=module", "--eval", script], { cwd: project, env })).toBe("5\n");
}

/** The `arplab serve` of a project, with a new home folder. */
export function checkProjectServes(project, { user, env = cleanEnv } = {}) {
  const home = newFolder();
  if (user) chownSync(home, user.uid, user.gid);
  const command = [join(project, "node_modules/.bin/arplab"), "serve"];
  return checkServes(command, { ...user, cwd: home, env: { ...env, HOME: home } });
}

/** `command` must start a server on the embedded Postgres, run an experiment, warn of nothing and end on Ctrl-C. */
export async function checkServes([program, ...args], options) {
  const child = spawn(program, [...args, "--host", "127.0.0.1", "--port", "0"], options);
  const exited = once(child, "exit");
  let [output, log] = ["", ""];
  child.stdout.on("data", (text) => (output += text));
  child.stderr.on("data", (text) => (log += text));
  try {
    const [, url] = await until(() =>
      child.exitCode === null ? /Dashboard +(\S+)\//.exec(output) : Promise.reject(new Error("arplab ended")),
    );
    const server = clientOf(url);
    const runs = await server.finished(
      await server.start({ algorithms: [{ algorithm: "fat-rls" }, { algorithm: "cego" }], budget: 20 }),
    );
    expect(runs.map(({ status }) => status)).toEqual(["COMPLETED", "COMPLETED"]);
    const [, script] = /src="(\/_next\/[^"]+)"/.exec(await (await server.fetch("/")).text());
    expect([(await server.fetch(script)).status, (await server.fetch("/graphiql")).status]).toEqual([
      200, 200,
    ]);
  } finally {
    child.kill("SIGINT");
    expect((await exited)[0], log).toBe(0);
  }
  expect(log).not.toMatch(/Warning:/);
}

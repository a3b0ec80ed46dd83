// `npm run test:install`. It needs the npm registry and a few minutes, so it is not part of `npm test`.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { clientOf, until } from "../support/client.ts";

const ORDINARY_USER = { uid: 65534, gid: 65534 };
const isRoot = process.getuid?.() === 0;
// npm hands its own settings down to scripts, and they would steer the installs here.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|ARPLAB_|DATABASE_URL|XDG_|NODE_ENV)/i.test(name)),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arplab-install-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function checkServes(project, user) {
  const home = newFolder();
  if (user) chownSync(home, user.uid, user.gid);
  const args = [join(project, "node_modules/.bin/arplab"), "serve", "--port", "0"];
  const child = spawn(process.execPath, args, {
    ...user,
    cwd: home,
    env: { ...env, HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  try {
    let output = "";
    child.stdout.on("data", (text) => (output += text));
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
    expect((await exited)[0]).toBe(0);
  }
}

async function install(source) {
  const project = newFolder();
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  await run(project, "npm", "install", "--prefer-offline", "--no-audit", source);
  const script =
    'import { loadInstance, solve } from "arplab"; console.log(solve(await loadInstance("demo:5_1"), "gnn").tour.length)';
  expect(await run(project, process.execPath, "--input-type=module", "--eval", script)).toBe("5\n");
  return project;
}

async function checkForEveryUser(project) {
  await checkServes(project);
  if (!isRoot) return;
  // Root has run it from a folder that is closed to others. Opened, it serves an ordinary user too.
  chmodSync(project, 0o755);
  await checkServes(project, ORDINARY_USER);
}

test("installed from npm pack, it runs an experiment and serves the dashboard", async () => {
  const folder = newFolder();
  await run(PACKAGE_ROOT, "npm", "pack", "--pack-destination", folder);
  await checkForEveryUser(await install(join(folder, readdirSync(folder)[0])));
});

test("installed from a git URL of the last commit, it does the same", async () => {
  await checkForEveryUser(await install(`git+file://${PACKAGE_ROOT}`));
});

// Installs and builds whatever is missing or stale. It is plain JavaScript because it runs before anything is
// installed. Usage: node server/tooling/build.js [step ...]
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dashboardNotices } from "./licences.js";

process.chdir(join(import.meta.dirname, "..", ".."));

const STAMPS = "node_modules/.cache/arplab";
const NOT_SOURCE = /^(\.next|out|.*-env\.d\.ts|.*\.tsbuildinfo)$/;
const ENV = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  // `prisma generate` would download an engine that it never runs; any existing file satisfies it.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/** @typedef {{ inputs: string[], output: string, run: () => void }} ProgressStep */

/** @type {Record<string, ProgressStep>} */
const STEPS = {
  prisma: {
    inputs: ["prisma/schema.prisma", "package-lock.json"],
    output: "server/platform/database/generated/client.ts",
    run: () => node("node_modules/prisma/build/index.js", "generate", "--no-hints"),
  },
  wasm: {
    inputs: ["shared/algorithms/cego/assembly", "server/tooling/build-wasm.js"],
    output: "shared/algorithms/cego/kernels.generated.ts",
    run: () => node("server/tooling/build-wasm.js"),
  },
  server: {
    inputs: ["server", "shared", "tsconfig.json", "package-lock.json"],
    output: "dist/server/cli/main.js",
    run: () => node("server/tooling/bundle.js"),
  },
  types: {
    inputs: ["server/app/library.ts", "shared", "tsconfig.json"],
    output: "dist/types/server/app/library.d.ts",
    run() {
      rmSync("dist/types", { recursive: true, force: true });
      node("node_modules/typescript/bin/tsc", "--project", "server/tooling/tsconfig.types.json");
    },
  },
  web: {
    inputs: ["web", "shared", "schema.graphql", "package-lock.json"],
    output: "web/out/LICENSES.txt",
    run() {
      node("node_modules/next/dist/bin/next", "build", "web");
      writeFileSync("web/out/LICENSES.txt", dashboardNotices());
    },
  },
};

/** @type {(command: string, args: string[]) => void} */
function run(command, args) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === "npm" && process.platform === "win32";
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], env: ENV, shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(...args: string[]) => void} */
function node(...args) {
  run(process.execPath, args);
}

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !NOT_SOURCE.test(name));
  return names.sort().flatMap((name) => filesUnder(join(path, name)));
}

/** @type {(name: string, step: ProgressStep) => void} */
function runIfStale(name, step) {
  const hash = createHash("sha256");
  for (const file of step.inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamp = join(STAMPS, name);
  if (existsSync(step.output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(`Building: ${name}`);
  step.run();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}

/** @type {() => boolean} */
function isInstalled() {
  /** @type {(path: string) => Record<string, any>} */
  const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {});
  const { dependencies, devDependencies } = read("package.json");
  return Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) => read(`node_modules/${name}/package.json`).version === version,
  );
}

if (!isInstalled()) {
  console.error("Installing dependencies");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
const wanted = process.argv.slice(2);
for (const [name, step] of Object.entries(STEPS)) {
  if (wanted.length === 0 || wanted.includes(name)) runIfStale(name, step);
}

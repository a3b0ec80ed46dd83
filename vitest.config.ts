import { availableParallelism } from "node:os";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import LongestFirst from "./tests/support/sequencer.ts";

const root = import.meta.dirname.replaceAll("\\", "/").replace(/[^\w/]/g, "\\$&");
const globalSetup = "./tests/support/postgres-setup.ts";

const project = (test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration => ({
  extends: true,
  test,
});

export default defineConfig({
  // Without this, Vite and Node each load a copy of graphql, and reject each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    reporters: ["default", "./tests/support/skip-reporter.ts"],
    // One more than the cores, because a service test spends much of its time waiting.
    maxWorkers: Math.min(5, availableParallelism() + 1),
    maxConcurrency: 4,
    sequence: { sequencer: LongestFirst },
    // Files share loaded and optimised code, so none may leave a mock behind.
    isolate: false,
    execArgv: [
      "--enable-source-maps",
      "--import",
      new URL("tests/support/core-loader.js", import.meta.url).href,
    ],
    server: { deps: { external: [new RegExp(`^${root}/shared/`)] } },
    setupFiles: "./tests/support/file-setup.ts",
    // These only end a hang. Speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000 } },
    projects: [
      project({ name: "core", include: ["tests/shared/**/*.test.ts"] }),
      // These replace modules.
      project({ name: "web", include: ["tests/web/**/*.test.ts"], isolate: true }),
      project({ name: "cli", include: ["tests/{server/app/cli,shipping}/**/*.test.ts"] }),
      project({
        name: "service",
        include: ["tests/{server,e2e,docs}/**/*.test.ts"],
        exclude: ["tests/server/app/cli/**"],
        globalSetup,
        testTimeout: 300_000,
      }),
      project({ name: "long", include: ["tests/**/*.long.ts"], globalSetup, testTimeout: 600_000 }),
      project({ name: "install", include: ["tests/shipping/*.slow.ts"], testTimeout: 900_000 }),
      project({ name: "platforms", include: ["tests/shipping/*.manual.ts"], testTimeout: 1_800_000 }),
    ],
  },
});

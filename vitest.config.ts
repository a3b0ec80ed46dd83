import { availableParallelism } from "node:os";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const project = (test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration => ({
  extends: true,
  test,
});

export default defineConfig({
  // Without this, Vite and Node each load a copy of graphql, and reject each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    reporters: ["default", "./tests/support/skip-reporter.ts"],
    maxWorkers: Math.min(4, availableParallelism()),
    maxConcurrency: 3,
    // These only end a hang. Speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000 } },
    projects: [
      project({ name: "core", include: ["tests/{shared,web}/**/*.test.ts"] }),
      project({ name: "cli", include: ["tests/{server/app/cli,shipping}/**/*.test.ts"] }),
      project({
        name: "service",
        include: ["tests/{server,e2e,docs}/**/*.test.ts"],
        exclude: ["tests/server/app/cli/**"],
        globalSetup: "./tests/support/postgres-setup.ts",
      }),
      project({ name: "install", include: ["tests/shipping/*.slow.ts"], testTimeout: 600_000 }),
    ],
  },
});

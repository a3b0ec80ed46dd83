import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without this, Vite and Node each load a copy of graphql, and reject each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    reporters: ["default", "./tests/support/skip-reporter.ts"],
    // These only end a hang. Speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000 } },
    projects: [
      { extends: true, test: { name: "core", include: ["tests/{shared,web}/**/*.test.ts"] } },
      { extends: true, test: { name: "cli", include: ["tests/server/cli/**/*.test.ts"] } },
      {
        extends: true,
        test: {
          name: "service",
          include: ["tests/{server,e2e}/**/*.test.ts"],
          exclude: ["tests/server/cli/**"],
          globalSetup: "./tests/support/postgres-setup.ts",
        },
      },
    ],
  },
});

// `npm run test:install`. It needs the npm registry and a few minutes, so it is not part of `npm test`.
import { chmodSync } from "node:fs";
import { test } from "vitest";
import { PACKAGE_ROOT } from "../../server/platform/paths.ts";
import { checkLibrary, checkProjectServes, install, isRoot, ORDINARY_USER, pack } from "./installed.ts";

async function checkForEveryUser(project) {
  await checkLibrary(project);
  await checkProjectServes(project);
  if (!isRoot) return;
  // Root has run it from a folder that is closed to others. Opened, it serves an ordinary user too.
  chmodSync(project, 0o755);
  await checkProjectServes(project, { user: ORDINARY_USER });
}

test("installed from npm pack, it runs an experiment and serves the dashboard", async () => {
  await checkForEveryUser(await install(await pack()));
});

test("installed from a git URL of the last commit, it does the same", async () => {
  await checkForEveryUser(await install(`git+file://${PACKAGE_ROOT}`));
});

// `npm run test:platforms`, before a release. It needs Linux, the npm registry and some minutes.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { checkLibrary, checkProjectServes, checkServes, install, pack, run } from "./installed.ts";
import { replayDockerfile, withNode } from "./replay-dockerfile.ts";

const megabytes = async (folder) => parseInt(await run(["du", "-sm", folder]));

test("the Dockerfile's steps give a small program that serves as an ordinary user, with no DATABASE_URL", async () => {
  const { command, options, inside } = await replayDockerfile();
  expect(await run(["id", "-u"], options)).not.toBe("0\n");
  await checkServes(command, options);
  // Had its symlinks been missing, Postgres would have been copied there.
  expect(readdirSync(inside("/home/node/cache"))).toEqual([]);
  const size = await megabytes(inside("/app"));
  console.log(`The image adds ${size} MB to Node ${await run(["node", "--version"], options)}`);
  expect(size).toBeLessThan(100);
});

test.each([22, 24])("under Node %i, the package installs and runs an experiment", async (major) => {
  const env = await withNode(major);
  const version = await run(["node", "--version"], { env });
  expect(version).toMatch(`v${major}.`);
  const project = await install(await pack(), { ...env, npm_config_engine_strict: "true" });
  await checkLibrary(project, env);
  await checkProjectServes(project, { env });
  console.log(`The installed package takes ${await megabytes(project)} MB under Node ${version}`);
});

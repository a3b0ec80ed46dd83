import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BENCHMARK_CATALOG_FILE as FILE } from "../../../../server/features/instances/benchmark-catalog.ts";
import { runCli, scratchDir } from "../../../support/cli.ts";
import { follow, until } from "../../../support/client.ts";
import { dataFolder, needsData } from "../../../support/published-data.ts";
import { startServer } from "../../../support/service.ts";

/** A stand-in for the upstream repository, on loopback, and an empty cache. */
async function mirror(answer) {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), answer(response))).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return {
    requests,
    env: {
      ARPLAB_DATA_SOURCE: `http://127.0.0.1:${server.address().port}/base`,
      ARPLAB_CACHE_DIR: scratchDir(),
    },
  };
}

const catalog = () => readFileSync(join(dataFolder, FILE.path));
const solve = (env) => runCli(["solve", "10_42", "--algorithm", "gnn"], { env });

test("nothing is downloaded unasked, and a benchmark name never falls back to the demo", async () => {
  const { requests, env } = await mirror((response) => response.end());
  expect(await solve(env)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("arplab catalog fetch"),
  });
  const server = await startServer({ workers: 0, args: ["--demo"], env });
  expect((await server.gql("{ downloads { catalogReady } }")).downloads.catalogReady).toBe(false);
  expect(requests).toEqual([]);
});

test.each([
  ["has other content", (response) => response.end(Buffer.alloc(FILE.bytes)), /SHA-256 is wrong/],
  ["is too long", (response) => response.end(Buffer.alloc(2 * FILE.bytes)), /longer than the original/],
  [
    "breaks off",
    (response) =>
      response.writeHead(200, { "content-length": FILE.bytes }).write("x", () => response.destroy()),
    /closed/,
  ],
  ["is not there", (response) => response.writeHead(404).end(), /answered 404/],
])("a download that %s is refused, and nothing is kept", async (_, answer, cause) => {
  const { env } = await mirror(answer);
  const { code, stderr } = await runCli(["catalog", "fetch"], { env });
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Could not download .*Nothing was saved\. Try again.*\n$/),
  ]);
  expect(stderr).toMatch(cause);
  expect(readdirSync(env.ARPLAB_CACHE_DIR)).toEqual([]);
});

test("the catalogue is downloaded once, and again if the copy is damaged", async (context) => {
  needsData(context);
  const { requests, env } = await mirror((response) => response.end(catalog()));
  for (let time = 0; time < 2; time++)
    expect(await runCli(["catalog", "fetch"], { env })).toMatchObject({ code: 0 });
  expect(requests).toEqual([`/base/${FILE.path}`]);
  expect((await solve(env)).stdout).toContain("391.308");

  writeFileSync(join(env.ARPLAB_CACHE_DIR, FILE.path), "spoilt");
  expect((await solve(env)).stderr).toMatch(/damaged.*Download it again/);
  expect((await startServer({ workers: 0, args: ["--demo"], env })).stderr).toContain("damaged");
  await runCli(["catalog", "fetch"], { env });
  expect(await solve(env)).toMatchObject({ code: 0 });
});

test("the server downloads on request, with progress", async (context) => {
  needsData(context);
  let finish;
  const { env } = await mirror((response) => {
    response.write(catalog().subarray(0, 1e6));
    finish = () => response.end(catalog().subarray(1e6));
  });
  const server = await startServer({ workers: 0, env });
  const updates = follow(server.socket(), "subscription { downloadsUpdated { progress } }");
  const fetching = server.gql("mutation { fetchCatalog { catalogReady } }");
  await until(() => updates.events.at(-1)?.progress === 1e6 / FILE.bytes);
  finish();
  expect(await fetching).toEqual({ fetchCatalog: { catalogReady: true } });
  expect(
    (await server.gql("{ instances(filter: { kind: BENCHMARK }) { totalCount } }")).instances.totalCount,
  ).toBe(10);
  updates.stop();
});

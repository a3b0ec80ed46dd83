import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BENCHMARK_CATALOG_FILE as FILE } from "../../../../server/features/instances/benchmark-catalog.ts";
import { selfSigned } from "../../../support/certificate.ts";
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
      no_proxy: "127.0.0.1",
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

test("downloads go through the proxy of the environment, unless NO_PROXY names the host", async (context) => {
  needsData(context);
  // Only the proxy knows this name.
  const { cert, key } = selfSigned(scratchDir(), "mirror.invalid");
  const tls = { cert: readFileSync(cert), key: readFileSync(key) };
  const origin = createTlsServer(tls, (_, response) => response.end(catalog())).listen(0, "127.0.0.1");
  const asked = [];
  const proxy = createServer((request, response) => (asked.push(request.url), response.writeHead(502).end()))
    .on("connect", ({ url, headers }, client) => {
      asked.push(url);
      client.on("error", () => {});
      if (headers["proxy-authorization"] !== `Basic ${btoa("me:hunter2")}`)
        return client.end("HTTP/1.1 403 No\r\n\r\n");
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(connect(origin.address().port, "127.0.0.1").on("error", () => {})).pipe(client);
    })
    .listen(0, "127.0.0.1");
  await Promise.all([once(origin, "listening"), once(proxy, "listening")]);
  onTestFinished(() => [origin, proxy].forEach((server) => server.close().closeAllConnections()));
  const address = `127.0.0.1:${proxy.address().port}`;
  const unset = { https_proxy: undefined, http_proxy: undefined, no_proxy: undefined };
  const fetchWith = (env) =>
    runCli(["catalog", "fetch"], { env: { ...env, ...unset, NO_PROXY: env.NO_PROXY } });

  const secure = { ARPLAB_DATA_SOURCE: "https://mirror.invalid/", NODE_EXTRA_CA_CERTS: cert };
  const refused = await fetchWith({ ...secure, HTTPS_PROXY: `http://me:secret@${address}` });
  expect(refused.stderr).toMatch(/^error: Could not download .*403.*Check the proxy of HTTPS_PROXY.*\n$/);
  expect(refused.stderr).not.toContain("secret");
  expect(await fetchWith({ ...secure, HTTPS_PROXY: `me:hunter2@${address}` })).toMatchObject({ code: 0 });

  const { requests, env } = await mirror((response) => response.writeHead(404).end());
  expect((await fetchWith({ ...env, HTTP_PROXY: address })).stderr).toContain("answered 502");
  expect(
    (await fetchWith({ ...env, HTTP_PROXY: address, NO_PROXY: "lab.invalid, 127.0.0.1" })).stderr,
  ).toContain("answered 404");
  expect([asked, requests.length]).toEqual([
    ["mirror.invalid:443", "mirror.invalid:443", `${env.ARPLAB_DATA_SOURCE}/${FILE.path}`],
    1,
  ]);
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

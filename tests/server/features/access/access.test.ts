import { once } from "node:events";
import { get } from "node:http";
import { beforeAll, describe, expect, test } from "vitest";
import WebSocket from "ws";
import { runCli } from "../../../support/cli.ts";
import { follow, until } from "../../../support/client.ts";
import { sql, startServer } from "../../../support/service.ts";

const FORBIDDEN_CLOSE = { code: 4403 };
const ROUTES = [
  ["/metrics"],
  ["/exports/experiments/1/runs.csv"],
  ["/uploads", "POST"],
  ["/imports", "POST"],
  ["/graphql", "POST"],
];

/** fetch does not let a caller set Host. */
async function statusOf(server, path, headers) {
  const [response] = await once(get(server.url + path, { headers }), "response");
  return response.resume().statusCode;
}

function upgradeStatus(server, headers) {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/graphql`, "graphql-transport-ws", {
    headers,
  });
  return new Promise((resolve) => {
    socket.on("open", () => (socket.close(), resolve(101)));
    socket.on(
      "unexpected-response",
      (request, response) => (request.destroy(), resolve(response.statusCode)),
    );
  });
}

test("with no member it just works, but not for a foreign page or name, over HTTP or WebSocket", async () => {
  const server = await startServer({ workers: 0 });
  const rebound = { host: `page.example:${server.port}`, origin: `http://page.example:${server.port}` };
  const cases = [
    [{}, true],
    [{ origin: server.url }, true],
    [{ host: `localhost:${server.port}` }, true],
    [{ origin: "http://page.example" }, false],
    [{ origin: "http://127.0.0.1:1" }, false],
    [{ origin: "null" }, false],
    [rebound, false],
    [{ "x-forwarded-for": "192.0.2.1" }, false],
    [{ host: rebound.host }, false],
  ];
  for (const [headers, allowed] of cases) {
    const statuses = [await statusOf(server, "/metrics", headers), await upgradeStatus(server, headers)];
    expect(statuses, JSON.stringify(headers)).toEqual(allowed ? [200, 101] : [403, 403]);
  }
});

test("beyond loopback a token is needed, and the first admin's is printed once", async () => {
  const first = await startServer({ workers: 0, args: ["--host", "0.0.0.0"] });
  const [token] = /arp_\S+/.exec(first.stdout);
  expect(await first.refusal("{ version }")).toMatchObject({ code: "UNAUTHENTICATED" });
  expect(await first.as(token).gql("{ session { role } }")).toEqual({ session: { role: "ADMIN" } });
  await first.stop();
  const second = await startServer({
    workers: 0,
    args: ["--host", "0.0.0.0"],
    databaseUrl: first.databaseUrl,
  });
  expect(first.stderr + second.stdout + second.stderr).not.toContain("arp_");
  expect(JSON.stringify(await sql(first.databaseUrl, 'SELECT * FROM "Token"'))).not.toContain(token.slice(4));
});

describe("with members", () => {
  let server;
  const team = {};
  const tokens = {};
  const cli = (...args) => runCli(args, { env: { DATABASE_URL: server.databaseUrl } });

  beforeAll(async () => {
    server = await startServer({ workers: 0 });
    const anonymous = follow(server.socket(), "subscription { changed }");
    await until(() => anonymous.events.length > 0);
    tokens.admin = (await cli("member", "add", "admin")).stdout.trim();
    team.anonymousEnd = await anonymous.ended;
    for (const [name, role] of [
      ["owner", "MEMBER"],
      ["other", "MEMBER"],
      ["viewer", "VIEWER"],
    ]) {
      tokens[name] = (
        await server.as(tokens.admin).gql(`mutation { addMember(name: "${name}", role: ${role}) { secret } }`)
      ).addMember.secret;
    }
    for (const [name, token] of Object.entries(tokens)) team[name] = server.as(token);
  });

  test("everything but the pages and the health check needs a token", async () => {
    expect(team.anonymousEnd).toMatchObject(FORBIDDEN_CLOSE);
    for (const [path, method] of ROUTES)
      expect((await server.fetch(path, { method })).status, path).toBe(401);
    expect(await follow(server.socket(), "{ version }").ended).toMatchObject(FORBIDDEN_CLOSE);
    expect([(await server.fetch("/healthz")).status, (await server.fetch("/graphiql")).status]).toEqual([
      200, 200,
    ]);
  });

  test("a viewer reads and changes nothing", async () => {
    expect((await team.viewer.fetch("/metrics")).status).toBe(200);
    expect(await team.viewer.refusal("mutation { startDemo { id } }")).toMatchObject({ code: "FORBIDDEN" });
    expect(await follow(team.viewer.socket(), "mutation { startDemo { id } }").ended).toMatchObject([
      { extensions: { code: "FORBIDDEN" } },
    ]);
    for (const path of ["/uploads", "/imports"])
      expect((await team.viewer.fetch(path, { method: "POST", body: "x" })).status).toBe(403);
  });

  test("a viewer issues and revokes their own tokens", async () => {
    const { createToken } = await team.viewer.gql(
      'mutation { createToken(member: "viewer", label: "x") { token { id } } }',
    );
    expect(
      await team.viewer.refusal(`mutation { revokeToken(id: ${createToken.token.id}) }`),
    ).toBeUndefined();
    expect(await team.viewer.refusal("mutation { revokeToken(id: 1) }")).toMatchObject({ code: "FORBIDDEN" });
  });

  test("only the owner or an admin changes an experiment", async () => {
    const id = await team.owner.start({});
    const [run] = await team.viewer.runs(id);
    expect(
      await team.other.gql(`{ experiment(id: ${id}) { owner { name tokens { id } } canManage } }`),
    ).toEqual({ experiment: { owner: { name: "owner", tokens: null }, canManage: false } });
    const changes = [
      `cancelRun(id: ${run.id}) { id }`,
      `cancelExperiment(id: ${id}) { id }`,
      `retryExperiment(id: ${id}) { id }`,
      `updateExperiment(id: ${id}, input: { name: "x" }) { id }`,
    ];
    for (const change of [...changes, `deleteExperiment(id: ${id})`])
      expect(await team.other.refusal(`mutation { ${change} }`)).toMatchObject({ code: "FORBIDDEN" });
    for (const change of changes) expect(await team.owner.refusal(`mutation { ${change} }`)).toBeUndefined();
    expect(await team.admin.refusal(`mutation { deleteExperiment(id: ${id}) }`)).toBeUndefined();
  });

  test("only an admin manages members, and an admin must remain", async () => {
    for (const change of [
      'addMember(name: "x", role: ADMIN) { secret }',
      'setMemberRole(name: "owner", role: ADMIN) { name }',
      'removeMember(name: "other")',
      'createToken(member: "admin", label: "x") { secret }',
      "revokeToken(id: 1)",
    ]) {
      expect(await team.owner.refusal(`mutation { ${change} }`), change).toMatchObject({ code: "FORBIDDEN" });
    }
    expect(await team.admin.refusal('mutation { removeMember(name: "admin") }')).toMatchObject({
      code: "CONFLICT",
    });
    expect(await cli("member", "role", "admin", "viewer")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Add an admin first"),
    });
  });

  test("signing in sets an HttpOnly cookie, and revoking its token ends the session and its subscriptions", async () => {
    const { createToken } = await team.owner.gql(
      'mutation { createToken(member: "owner", label: "laptop") { secret token { id } } }',
    );
    const response = await server.fetch("/session", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ token: createToken.secret }),
    });
    const cookie = response.headers.get("set-cookie");
    expect(cookie).toMatch(/HttpOnly.*SameSite=Strict/);
    const admitted = async () =>
      (await (await server.fetch("/session", { headers: { cookie: cookie.split(";")[0] } })).json()).admitted;
    expect(await admitted()).toBe(true);

    const [doomed, spared] = [server.as(createToken.secret), team.owner].map((client) =>
      follow(client.socket(), "subscription { changed }"),
    );
    await until(() => doomed.events.length > 0 && spared.events.length > 0);
    expect((await cli("member", "list")).stdout).toMatch(
      new RegExp(`token ${createToken.token.id} .* laptop`),
    );
    await cli("token", "revoke", createToken.token.id);
    expect(await doomed.ended).toMatchObject(FORBIDDEN_CLOSE);
    expect(await admitted()).toBe(false);
    const heard = spared.events.length;
    await team.owner.start({});
    await until(() => spared.events.length > heard);
    spared.stop();
  });

  test("wrong tokens are limited, and right ones go on working", async () => {
    const statuses = [];
    // Twice the limit, in case a new minute begins on the way.
    for (let attempt = 0; attempt < 42; attempt++)
      statuses.push((await server.as("arp_wrong").fetch("/metrics")).status);
    expect(new Set(statuses)).toEqual(new Set([401, 429]));
    expect((await team.viewer.fetch("/metrics")).status).toBe(200);
  });
});

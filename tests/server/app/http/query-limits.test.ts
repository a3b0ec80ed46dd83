import { request } from "node:http";
import { once } from "node:events";
import { getIntrospectionQuery } from "graphql";
import { serverAudits } from "graphql-http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { follow, until } from "../../../support/client.ts";
import { demoInstance } from "../../../support/instances.ts";
import { madeUpTour, madeUpValue, storeMadeUpTraces } from "../../../support/made-up-traces.ts";
import { sql, startServer } from "../../../support/service.ts";

let server;
let socket;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
  socket = server.socket({ lazy: false, onNonLazyError: () => {} });
});
afterAll(() => socket.dispose());

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(" ");
const doubling = `{ ...F0 } ${times(30, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)} fragment F30 on Query { version }`;

test.each([
  [
    "depth",
    `{ run(id: 1) { ${times(6, () => "instance { bestRun {")} id ${"} }".repeat(6)} } }`,
    "LIMIT_EXCEEDED",
    /deeper than 12/,
  ],
  [
    "depth past the parser's stack",
    `${"{a".repeat(30_000)}${"}".repeat(30_000)}`,
    "LIMIT_EXCEEDED",
    /deeper/,
  ],
  ["aliases", `{ ${times(51, (i) => `a${i}: version`)} }`, "LIMIT_EXCEEDED", /aliases/],
  ["fields", `{ ${times(5000, () => "version")} }`, "LIMIT_EXCEEDED", /fields/],
  ["fragments that double", doubling, "LIMIT_EXCEEDED", /fields/],
  ["length", `{ version } #${"x".repeat(200_000)}`, "LIMIT_EXCEEDED", /characters/],
  [
    "cost",
    "{ experiments(first: 500) { nodes { runs(first: 500) { nodes { id } } } } }",
    "LIMIT_EXCEEDED",
    /smaller pages/,
  ],
  ["syntax", "{ version", "GRAPHQL_PARSE_FAILED", /Syntax/],
  ["an unknown field", "{ nothing }", "GRAPHQL_VALIDATION_FAILED", /nothing/],
  ["a missing variable", "query ($id: ID!) { run(id: $id) { id } }", "BAD_USER_INPUT", /\$id/],
])("a query with a fault of %s is refused alike over HTTP and WebSocket", async (_, query, code, message) => {
  const expected = { message: expect.stringMatching(message), extensions: { code } };
  expect((await server.request(query)).errors).toMatchObject([expected]);
  expect(await follow(socket, query).ended).toMatchObject([expected]);
});

test("what real users send is within the limits", async () => {
  const queries = [
    getIntrospectionQuery(),
    "{ experiments { nodes { name runs { nodes { id seed status bestValue bestTour instance { name } variant { label } } } } } }",
    "{ runs(first: 500) { nodes { id bestTour legs { waitDays transitDays deltaVKmPerS } improvements { evaluation value } } } }",
    "{ runs(first: 500) { nodes { id trace(first: 500) { evaluation value tour } } } }",
  ];
  for (const query of queries) expect(await server.refusal(query)).toBeUndefined();
});

test("a body past the limit is refused with a code, and a file past its own before it is sent", async () => {
  const padding = "x".repeat(11 * 2 ** 20);
  expect(await server.refusal("{ version }", { padding })).toMatchObject({
    code: "LIMIT_EXCEEDED",
    field: "body",
  });
  expect(await follow(server.socket(), "{ version }", { padding }).ended).toMatchObject({ code: 1009 });

  const upload = request(`${server.url}/uploads`, {
    method: "POST",
    headers: { "content-length": 3 * 2 ** 30 },
  }).on("error", () => {});
  upload.flushHeaders();
  expect((await once(upload, "response"))[0].statusCode).toBe(413);
  upload.destroy();
});

test("a socket holds a hundred subscriptions, and no more", async () => {
  const own = server.socket();
  const held = Array.from({ length: 100 }, () => follow(own, "subscription { changed }"));
  await until(() => held.every(({ events }) => events.length > 0));
  expect(await follow(own, "subscription { changed }").ended).toMatchObject([
    { extensions: { code: "LIMIT_EXCEEDED" } },
  ]);
  await own.dispose();
});

test("every MUST of the GraphQL over HTTP audit holds", async () => {
  const musts = serverAudits({ url: `${server.url}/graphql` }).filter(({ name }) => name.startsWith("MUST"));
  const results = await Promise.all(musts.map((audit) => audit.fn()));
  expect(results.length).toBeGreaterThan(10);
  expect(
    results.filter(({ status }) => status !== "ok").map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

test("metrics count the queue", async () => {
  await server.start({ repetitions: 7 });
  expect((await (await server.fetch("/metrics")).text()).split("\n")).toEqual(
    expect.arrayContaining([
      "arplab_queue_depth 7",
      'arplab_runs{status="queued"} 7',
      "arplab_evaluations 0",
      "arplab_worker_threads 0",
    ]),
  );
});

describe("large answers", () => {
  const [RUNS, SIZE] = [20, 1000];
  let id;
  // A chunk holds 100 of these evaluations, and a query to the database 16 pages of 500.
  beforeAll(
    async () => void (id = await storeMadeUpTraces(server, { runs: RUNS, evaluations: 250, size: SIZE })),
  );
  const runs = (fields) => `runs { nodes { ${fields} } }`;

  test("they are the same as small ones, over HTTP, over a socket and in a subscription", async () => {
    const fields = runs(`seed bestTour legs { waitDays } variant { parameters } instance { name }
      trace(from: 96, first: 10) { evaluation again: tour ... on Evaluation { value tour } }
      end: trace(from: 249, first: 500) { value tour @skip(if: true) } none: trace(first: 0) { tour }`);
    const nodes = Array.from({ length: RUNS }, (_, run) => ({
      seed: run + 1,
      bestTour: madeUpTour(run, 0, SIZE),
      legs: Array(SIZE).fill({ waitDays: 1 / 3 }),
      variant: { parameters: {} },
      instance: { name: "demo:1000_1" },
      trace: Array.from({ length: 10 }, (_, step) => {
        const tour = madeUpTour(run, 95 + step, SIZE);
        return { evaluation: 96 + step, again: tour, value: madeUpValue(run, 95 + step), tour };
      }),
      end: [248, 249].map((step) => ({ value: madeUpValue(run, step) })),
      none: [],
    }));
    const query = `{ experiment(id: ${id}) { ${fields} } }`;
    const overSocket = [query, `subscription { experimentUpdated(id: ${id}) { ${fields} } }`].map((text) =>
      follow(socket, text),
    );
    await Promise.all(overSocket.map(({ ended }) => ended));
    // As text, which is quicker to compare and holds the order of the keys too.
    for (const answer of [(await server.gql(query)).experiment, ...overSocket.map(({ events }) => events[0])])
      expect(JSON.stringify(answer) === JSON.stringify({ runs: { nodes } })).toBe(true);
    const small = await server.gql(
      `{ experiment(id: ${id}) { runs(first: 1) { nodes { trace(first: 1) { tour } } } } }`,
    );
    expect(small.experiment.runs.nodes).toEqual([{ trace: [{ tour: madeUpTour(0, 0, SIZE) }] }]);
  });

  test("instances that are stored and read in groups keep their own asteroids", async () => {
    const seeds = Array.from({ length: 23 }, (_, seed) => seed);
    const many = await server.start({ instances: seeds.map((seed) => `demo:3_${seed}`) });
    const { experiment } = await server.gql(
      `{ experiment(id: ${many}) { instances { asteroids { aAu } } } }`,
    );
    expect(seeds.map((seed) => demoInstance(3, seed))).toMatchObject(experiment.instances);
  });

  test("one that would really be too large is refused whole, with the way out", async () => {
    // 55 million numbers. Where runs have no trace yet, the same fields are no burden.
    const fields = runs(`trace(first: 500) { ${times(11, (i) => `t${i}: tour`)} }`);
    expect(
      await server.refusal(`{ experiment(id: ${await server.start({})}) { ${fields} } }`),
    ).toBeUndefined();
    const errors = [
      {
        message: expect.stringMatching(/more than 50,000,000 numbers in tours.*`first`.*\/exports/),
        extensions: { code: "LIMIT_EXCEEDED", field: "query" },
      },
    ];
    const query = `{ experiment(id: ${id}) { ${fields} } }`;
    expect(await server.request(query)).toEqual({ errors });
    expect(await follow(socket, query).ended).toEqual(errors);
    const subscription = `subscription { experimentUpdated(id: ${id}, keepOpen: true) { ${fields} } }`;
    expect(await follow(socket, subscription).ended).toEqual(errors);
  });

  test("so is one whose size shows only as it is made", async () => {
    const many = await server.start({ repetitions: 200, notes: "x".repeat(20_000) });
    const fields = `runs(first: 200) { nodes { experiment { ${times(30, (i) => `n${i}: notes`)} } } }`;
    expect(await server.refusal(`{ experiment(id: ${many}) { ${fields} } }`)).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining("characters of text"),
    });
  });
});

test("an internal fault gives the client an id and the log its cause and stack", async () => {
  await sql(server.databaseUrl, 'ALTER TABLE "Catalog" RENAME TO "Mislaid"');
  const answers = [
    (await server.request("{ catalogs { id } }")).errors,
    await follow(socket, "{ catalogs { id } }").ended,
  ];
  for (const [error] of answers) {
    expect(error.extensions).toEqual({ code: "INTERNAL_SERVER_ERROR" });
    const [id] = /[0-9a-f]{8}/.exec(error.message);
    await until(() => server.stderr.includes(id));
  }
  const logged = server.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(logged.findLast(({ level }) => level === "error")).toMatchObject({
    level: "error",
    error: expect.stringContaining("Catalog"),
    stack: expect.stringMatching(/\.js:\d/),
  });
  expect(JSON.stringify(answers)).not.toMatch(/\.js:\d|Catalog|postgresql:/);
  expect(server.stderr).not.toContain("postgresql:");
});

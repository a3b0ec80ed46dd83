import { graphql } from "graphql";
import { beforeAll, expect, test } from "vitest";
import { OPERATOR } from "../../../../server/platform/actor.ts";
import { createDatabase } from "../../../../server/platform/database/client.ts";
import { createPool } from "../../../../server/platform/database/connection.ts";
import { createSchema } from "../../../../server/app/schema.ts";
import { startServer } from "../../../support/service.ts";

let server;
let all;
const FIELDS =
  "id seed status evaluations bestValue seconds finishedAt instance { name } variant { id algorithm } experiment { id }";

beforeAll(async () => {
  const working = await startServer();
  const input = {
    instances: ["demo:4_1", "demo:5_1"],
    algorithms: [{ algorithm: "rs" }, { algorithm: "gnn" }],
    repetitions: 3,
    budget: 50,
  };
  for (let count = 0; count < 4; count++) await working.finished(await working.start(input));
  await working.stop();
  // With no worker, these stay queued and have no value.
  server = await startServer({ databaseUrl: working.databaseUrl, workers: 0 });
  await server.start(input);
  all = (await server.gql(`{ runs { nodes { ${FIELDS} } } }`)).runs.nodes;
});

const KEYS = {
  ID: (run) => Number(run.id),
  INSTANCE: (run) => run.instance.name,
  SEED: (run) => run.seed,
  EVALUATIONS: (run) => run.evaluations,
  BEST_VALUE: (run) => run.bestValue,
  SECONDS: (run) => run.seconds,
  FINISHED_AT: (run) => run.finishedAt,
};

test.each(
  Object.keys(KEYS).flatMap((key) => [
    [key, false],
    [key, true],
  ]),
)("pages by %s, descending %s, hold every run once", async (key, descending) => {
  const ids = [];
  for (let page = { hasNextPage: true }; page.hasNextPage;) {
    const query = `query ($after: String) { runs(first: 7, after: $after, orderBy: ${key}, descending: ${descending}) { totalCount nodes { id } pageInfo { hasNextPage endCursor } } }`;
    const { runs } = await server.gql(query, { after: page.endCursor });
    expect(runs.totalCount).toBe(40);
    ids.push(...runs.nodes.map(({ id }) => id));
    page = runs.pageInfo;
  }
  const [keyOf, sign] = [KEYS[key], descending ? -1 : 1];
  const order = (a, b) =>
    (keyOf(a) === null) - (keyOf(b) === null) ||
    sign * ((keyOf(a) > keyOf(b)) - (keyOf(a) < keyOf(b)) || a.id - b.id);
  expect(ids).toEqual(all.toSorted(order).map(({ id }) => id));
});

test.each([
  [{ status: "QUEUED" }, (run) => run.status === "QUEUED"],
  [
    { instance: "demo:5_1", algorithm: "gnn" },
    (run) => run.instance.name === "demo:5_1" && run.variant.algorithm === "gnn",
  ],
  [{ experiment: "2", imported: false }, (run) => run.experiment.id === "2"],
  [{ variant: "3" }, (run) => run.variant.id === "3"],
  [{ objective: "arp-2024" }, () => false],
])("the filter %j", async (filter, matches) => {
  const { runs } = await server.gql(
    `query ($filter: RunFilter) { runs(filter: $filter) { totalCount nodes { ${FIELDS} } } }`,
    { filter },
  );
  expect(runs).toEqual({ totalCount: all.filter(matches).length, nodes: all.filter(matches) });
});

test("experiments and instances page too", async () => {
  for (const [list, key] of [
    ["experiments", "id"],
    ["instances", "name"],
  ]) {
    const page = async (args) =>
      (await server.gql(`{ ${list}(${args}) { nodes { ${key} } pageInfo { endCursor } } }`))[list];
    const first = await page("first: 2");
    const second = await page(`first: 2, after: "${first.pageInfo.endCursor}"`);
    expect([...first.nodes, ...second.nodes]).toEqual((await page("first: 4")).nodes);
  }
});

test("a page that is too large, or a foreign cursor, is refused", async () => {
  expect(await server.refusal("{ runs(first: 501) { totalCount } }")).toMatchObject({
    code: "LIMIT_EXCEEDED",
    field: "first",
  });
  const { endCursor } = (await server.gql("{ runs(first: 1, orderBy: INSTANCE) { pageInfo { endCursor } } }"))
    .runs.pageInfo;
  for (const after of [endCursor, "???"]) {
    expect(await server.refusal(`{ runs(after: "${after}") { totalCount } }`)).toMatchObject({
      code: "BAD_USER_INPUT",
      field: "after",
    });
  }
});

test("the trace holds every evaluation, and agrees with the improvements", async () => {
  const { run } = await server.gql(
    "{ run(id: 1) { bestValue bestTour improvements { evaluation value } trace { evaluation value tour } part: trace(from: 49, first: 5) { evaluation } } }",
  );
  expect(run.trace).toHaveLength(50);
  expect(run.part).toEqual([{ evaluation: 49 }, { evaluation: 50 }]);
  const records = run.trace.filter((step, index) =>
    run.trace.slice(0, index).every(({ value }) => value > step.value),
  );
  expect(records).toMatchObject(run.improvements);
  expect(records.at(-1)).toMatchObject({ value: run.bestValue, tour: run.bestTour });
});

test("the number of SQL statements does not grow with the number of nodes", async () => {
  const pool = createPool(server.databaseUrl, 2);
  let statements = 0;
  pool.on("acquire", () => statements++);
  const db = createDatabase(pool);
  const schema = createSchema();
  const count = async (first) => {
    statements = 0;
    const source = `{ experiments(first: ${first}, oldestFirst: true) { nodes { status secondsLeft owner { name } variants { label } groups { total }
      instances { bestRun { id } leaderboard { id } asteroids { name } }
      runs(first: ${2 * first}) { totalCount nodes { bestTour instance { size } variant { label } experiment { name } trace(first: 1) { value } } } } } }`;
    const { errors } = await graphql({ schema, source, contextValue: { db, actor: OPERATOR } });
    expect(errors).toBeUndefined();
    return statements;
  };
  const one = await count(1);
  expect(one).toBeGreaterThan(5);
  expect(await count(4)).toBe(one);
  await db.$disconnect();
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { numpyIntegers } from "../../../../shared/random/numpy.ts";
import { jsonLines, runCli, scratchDir } from "../../../support/cli.ts";
import { demoInstance } from "../../../support/instances.ts";
import { sql, startServer } from "../../../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});

const { asteroids } = demoInstance(700);
const csv = (rows) =>
  ["name,epoch_mjd,a,e,i,node,peri,ma", ...rows.map((row) => Object.values(row).join(","))].join("\n");
const post = (query, body, headers) => server.fetch(`/uploads${query}`, { method: "POST", body, headers });
const ASTEROID = "name epochMjd aAu e iDeg nodeDeg periDeg meanAnomalyDeg";
const CREATE = `mutation ($input: CreateInstanceInput!) { createInstance(input: $input) { kind fingerprint asteroids { ${ASTEROID} } } }`;

test("an upload can be previewed, and its chosen rows solve as the file does on the command line", async () => {
  const lines = jsonLines(
    await (await post("", gzipSync(csv(asteroids)), { accept: "application/x-ndjson" })).text(),
  );
  expect(lines[0]).toMatchObject({ step: "Reading" });
  const upload = lines.at(-1);
  expect(upload).toMatchObject({ size: 700, skippedCount: 0 });
  const { catalog } = await server.gql(
    `{ catalog(id: ${upload.id}) { rows(first: 2) { totalCount nodes { row asteroid { ${ASTEROID} } } } } }`,
  );
  expect(catalog.rows).toEqual({
    totalCount: 700,
    nodes: [1, 2].map((row) => ({ row, asteroid: asteroids[row - 1] })),
  });

  const input = {
    name: "chosen",
    upload: upload.id,
    rows: [700, 1, 256, 257],
    mission: { timePriceKmPerSPerDay: 0.01 },
  };
  const { createInstance } = await server.gql(CREATE, { input });
  expect(createInstance).toMatchObject({
    kind: "LIST",
    asteroids: input.rows.map((row) => asteroids[row - 1]),
  });
  const [run] = await server.finished(
    await server.start({ instances: ["chosen"], algorithms: [{ algorithm: "gnn" }] }),
  );

  const file = join(scratchDir(), "list.csv");
  writeFileSync(file, csv(asteroids));
  const flags = ["--rows", "700,1,256-257", "--time-price", "0.01"];
  expect(
    jsonLines((await runCli(["solve", file, "--algorithm", "gnn", "--json", ...flags])).stdout)[0].value,
  ).toBe(run.bestValue);
  await runCli(["instance", "add", "again", file, ...flags], { env: { DATABASE_URL: server.databaseUrl } });
  expect((await server.gql('{ instance(name: "again") { fingerprint } }')).instance.fingerprint).toBe(
    createInstance.fingerprint,
  );

  expect(await server.refusal(CREATE, { input: { ...input, mission: {} } })).toMatchObject({
    code: "CONFLICT",
    field: "name",
  });
  expect(await server.refusal('mutation { deleteInstance(name: "chosen") }')).toMatchObject({
    code: "CONFLICT",
  });
  expect(await server.gql('mutation { deleteInstance(name: "again") }')).toEqual({ deleteInstance: "again" });
});

test("a catalogue is drawn from as the benchmark's is, and its stored draws outlive it", async () => {
  const { uploadElements } = await server.gql(
    "mutation ($text: String) { uploadElements(file: { text: $text }) { id } }",
    { text: csv(asteroids) },
  );
  const keep = (name) =>
    server.refusal(`mutation { createCatalog(upload: ${uploadElements.id}, name: "${name}") { id } }`);
  expect([(await keep("demo")).code, (await keep("a:b")).code, await keep("belt")]).toEqual([
    "CONFLICT",
    "BAD_USER_INPUT",
    undefined,
  ]);
  await server.finished(await server.start({ instances: ["belt:5_42"] }));
  await server.gql(`mutation { deleteCatalog(id: ${uploadElements.id}) }`);
  const { instance } = await server.gql(`{ instance(name: "belt:5_42") { kind asteroids { ${ASTEROID} } } }`);
  expect(instance).toEqual({
    kind: "CATALOG",
    asteroids: numpyIntegers(42n, 700, 5).map((row) => asteroids[row]),
  });

  const file = join(scratchDir(), "belt.csv");
  writeFileSync(file, csv(asteroids.slice(0, 9)));
  const add = (name) => runCli(["catalog", "add", name, file], { env: { DATABASE_URL: server.databaseUrl } });
  expect(await add("belt")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("instances drawn from one"),
  });
  expect(await add("belt2")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Stored 9 asteroids"),
  });
});

test("a bad row stores nothing unless skipping is asked for, and then it is listed", async () => {
  const spoilt = csv(asteroids.with(600, { ...asteroids[600], e: 1.2 }));
  const count = () => sql(server.databaseUrl, 'SELECT count(*) FROM "CatalogChunk"');
  const before = await count();
  const refused = await post("", spoilt);
  expect([refused.status, await refused.json()]).toMatchObject([
    400,
    { errors: [{ message: expect.stringMatching(/^Line 602/), extensions: { code: "INVALID_FILE" } }] },
  ]);
  expect(await count()).toEqual(before);
  expect(await (await post("?skipBadRows=true", spoilt)).json()).toMatchObject({
    size: 699,
    skippedCount: 1,
    skipped: [{ line: 602 }],
  });
});

test.each([
  [{ name: "30_42", asteroids: asteroids.slice(0, 1) }, "name"],
  [{ name: "x", asteroids: [{ ...asteroids[0], aAu: -1 }] }, "asteroids.0.aAu"],
  [
    { name: "x", asteroids: asteroids.slice(0, 1), mission: { minWaitDays: 9, maxWaitDays: 1 } },
    "mission.maxWaitDays",
  ],
  [{ name: "x" }, "asteroids"],
])("a bad list names the field at fault: %#", async (input, field) => {
  expect(await server.refusal(CREATE, { input })).toMatchObject({ code: "BAD_USER_INPUT", field });
});

test("a catalogue that repeats bodies gives each once, on the command line too, and a list is warned of", async () => {
  const file = join(scratchDir(), "approaches.csv");
  const bodies = asteroids.slice(0, 6);
  writeFileSync(file, csv([...bodies, ...bodies.map((body) => ({ ...body, name: "again" })), ...bodies]));
  const run = (...args) => runCli(args, { env: { DATABASE_URL: server.databaseUrl } });
  await run("catalog", "add", "neas", file);
  const { instance } = await server.gql(`{ instance(name: "neas:6_42") { asteroids { ${ASTEROID} } } }`);
  const order = [...new Set(numpyIntegers(42n, 18, 200).map((row) => row % 6))];
  expect(instance.asteroids.map(({ aAu }) => aAu)).toEqual(order.map((row) => bodies[row].aAu));
  expect((await server.refusal('{ instance(name: "neas:7_42") { size } }')).message).toMatch(
    /only 6 different/,
  );

  const solve = (...args) => run("solve", ...args, "--algorithm", "GNN", "--json");
  const [drawn, listed] = [
    await solve("neas:6_42"),
    await solve(file, "--rows", order.map((row) => row + 1).join()),
  ];
  expect(drawn.stderr + listed.stderr).toBe("");
  expect(jsonLines(drawn.stdout)[0].value).toBe(jsonLines(listed.stdout)[0].value);

  const added = await run("instance", "add", "twice", file, "--rows", "1-7");
  expect(added.stderr).toMatch(
    /^warning: "again" at position 6 is the same body as "demo \d+" at position 0\./,
  );
  expect(
    (await server.gql('{ instance(name: "twice") { distinctAsteroids } }')).instance.distinctAsteroids,
  ).toBe(6);
});

import { beforeAll, describe, expect, test } from "vitest";
import { button, countOf, field, openPage, rowsOf } from "../../../support/browser.ts";
import { runCli } from "../../../support/cli.ts";
import { until } from "../../../support/client.ts";
import { asCsv, nearEarth } from "../../../support/near-earth.ts";
import { endedDesign, startDesign, startPlan } from "../../../support/searches.ts";
import { sql, startServer } from "../../../support/service.ts";

const STORAGE = `{ storage { databaseBytes members { member { name } bytes experimentBytes catalogBytes instanceBytes pendingBytes }
  experiments { nodes { bytes experiment { id } } } catalogs { nodes { bytes catalog { id builtIn } } } } }`;

const post = async (client, path, body) => (await client.fetch(path, { method: "POST", body })).json();
const upload = (client, count) => post(client, "/uploads", asCsv(nearEarth(count)));
const mutate = async (client, call) => Object.values(await client.gql(`mutation { ${call} }`))[0];
const storageOf = async (client, name) =>
  (await client.gql(STORAGE)).storage.members.find(({ member }) => member?.name === name);

describe("a team's server", () => {
  let server, admin, token;
  beforeAll(async () => {
    server = await startServer();
    token = (await mutate(server, 'addMember(name: "admin", role: ADMIN) { secret }')).secret;
    admin = server.as(token);
  });
  const limit = (name, megabytes) =>
    mutate(admin, `setStorageLimit(name: "${name}", megabytes: ${megabytes}) { name }`);

  test("sizes are near what the tables take on disk, and go with what is deleted", async () => {
    const ann = await admin.addMember("ann");
    const onDisk = async () => {
      await sql(server.databaseUrl, 'VACUUM FULL "Run", "RunDetail", "TraceChunk", "CatalogChunk"');
      const tables = `('"Run"'), ('"RunDetail"'), ('"TraceChunk"'), ('"CatalogChunk"')`;
      return (
        await sql(
          server.databaseUrl,
          `SELECT sum(pg_total_relation_size(name))::float AS bytes FROM (VALUES ${tables}) t(name)`,
        )
      )[0].bytes;
    };
    const before = await onDisk();
    const ids = [
      await ann.start({ repetitions: 300, budget: 1 }),
      await ann.start({ repetitions: 20, budget: 2000 }),
    ];
    const file = await upload(ann, 5000);
    for (const id of ids) await ann.finished(id, "id");
    const { storage } = await ann.gql(STORAGE);
    const own = await storageOf(ann, "ann");
    expect(Math.abs(own.bytes / ((await onDisk()) - before) - 1)).toBeLessThan(0.2);
    expect(storage.experiments.nodes.map(({ experiment }) => experiment.id)).toEqual(ids.toReversed());
    expect(own.experimentBytes).toBe(storage.experiments.nodes[0].bytes + storage.experiments.nodes[1].bytes);
    expect(storage.catalogs.nodes).toMatchObject([{ catalog: { id: file.id }, bytes: own.catalogBytes }]);

    const printed = await runCli(["storage", "--url", server.url, "--token", token]);
    expect(printed.stdout).toMatch(/Members\n +1\.\d\d MB {2}ann\n[^]*test, by ann[^]*\(an upload\), by ann/);
    for (const id of ids) await mutate(ann, `deleteExperiment(id: ${id})`);
    await mutate(ann, `deleteCatalog(id: ${file.id})`);
    expect((await storageOf(ann, "ann")).bytes).toBe(0);
  });

  test("past their limit a member can add nothing by any way, a refusal stores nothing, and deleting still works", async () => {
    const bob = await admin.addMember("bob");
    const done = await bob.start({ budget: 5 });
    const [run] = await bob.finished(done);
    const file = await upload(bob, 3);
    const own = (await mutate(bob, 'createExternalExperiment(input: { name: "own", budget: 5 }) { id }')).id;
    const ownRun = `experiment: ${own}, algorithm: "own"`;
    const opened = await mutate(bob, `openExternalRun(input: { ${ownRun}, instance: "demo:3_1" }) { id }`);
    const theirs = await admin.start({ budget: 6 });
    await admin.finished(theirs);
    const exported = async (name) => (await bob.fetch(`/exports/experiments/${theirs}/${name}`)).text();
    expect(await bob.refusal('mutation { setStorageLimit(name: "bob") { name } }')).toMatchObject({
      code: "FORBIDDEN",
    });
    expect(
      await admin.refusal('mutation { setStorageLimit(name: "bob", megabytes: -1) { name } }'),
    ).toMatchObject({ field: "megabytes" });
    await limit("bob", 0);

    const before = await storageOf(bob, "bob");
    const settings = 'instances: ["demo:8_1"], repetitions: 1';
    for (const call of [
      `startExperiment(input: { name: "x", ${settings}, algorithms: [{ algorithm: "rs" }] }) { id }`,
      'startDemo(requestId: "1") { id }',
      `reproducePaper(input: { ${settings} }) { id }`,
      'planTour(input: { instance: "demo:8_1" }) { id }',
      `retimeRun(id: ${run.id}) { id }`,
      'designMission(input: { catalog: "demo", visit: 2 }) { id }',
      `retryExperiment(id: ${done}) { id }`,
      `compareAgainst(id: ${own}, input: { against: ["umm"] }) { id }`,
      `createInstance(input: { name: "list", upload: ${file.id} }) { name }`,
      'createExternalExperiment(input: { name: "more" }) { id }',
      `queueExternalRuns(input: { ${ownRun}, ${settings} })`,
      `openExternalRun(input: { ${ownRun}, instance: "demo:3_1", seed: 2 }) { id }`,
    ])
      expect((await bob.refusal(`mutation { ${call} }`))?.message, call).toMatch(
        /bob would store .* limit is 0 MB/,
      );
    for (const answer of [
      await upload(bob, 4),
      await post(bob, "/imports", await exported("traces.csv")),
      await post(
        bob,
        "/imports",
        (await exported("experiment.json")).replace(/"uuid": ?"[0-9a-f]{8}/, '"uuid":"00000000'),
      ),
    ])
      expect(answer.errors).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED" } }]);
    expect(await storageOf(bob, "bob")).toEqual(before);

    await mutate(bob, `evaluateTours(run: ${opened.id}, requestId: "1", tours: [[0, 1, 2]]) { remaining }`);
    await mutate(bob, `deleteExperiment(id: ${done})`);
    const lifted = await runCli(["member", "limit", "bob", "none"], {
      env: { DATABASE_URL: server.databaseUrl },
    });
    expect(lifted.stdout).toBe("bob has no limit.\n");
    await bob.start({ budget: 5 });
  });

  test("an admin sets a limit and deletes an upload in the dashboard", async (context) => {
    const file = await upload(await admin.addMember("dora"), 2000);
    const page = await openPage(context, server, "/storage/", { token });
    await button(page.getByRole("row", { name: /^dora/ }), "Set limit").click();
    await field(page, "Limit, MB").fill("1500");
    await button(page, "Save").click();
    const row = async () => (await rowsOf(page, "Storage by member")).find(([name]) => name === "dora");
    await expect
      .poll(row)
      .toEqual([
        "dora",
        "0.00",
        expect.stringMatching(/^0\.1\d$/),
        "0.00",
        expect.stringMatching(/^0\.1\d$/),
        "0.00",
        "1,500",
        "Set limit",
      ]);
    const listed = page.getByRole("row", { name: `Upload ${file.id}: 2,000 asteroids` });
    await button(listed, "Delete").click();
    await button(page, "Delete permanently").click();
    await countOf(listed).toBe(0);
  });

  test("a deleted design takes its instances along, except one that another experiment still has", async () => {
    const design = await endedDesign(admin, await startDesign(admin, { work: 20 }));
    const names = [...new Set(design.tours.map(({ run }) => run.instance.name))];
    const stored = async () =>
      (await admin.gql('{ instances(filter: { search: "Design" }) { nodes { name } } }')).instances.nodes;
    expect(names.length).toBeGreaterThan(1);
    const plan = await startPlan(admin, { instance: names[0], mode: "FREE_TIMING", work: 1 });
    await mutate(admin, `deleteExperiment(id: ${design.experiment.id})`);
    expect(await stored()).toEqual([{ name: names[0] }]);
    await mutate(admin, `deleteExperiment(id: ${plan})`);
    expect(await stored()).toEqual([]);
  });
});

test("work that waits counts against the limit, also if the requests come together", async () => {
  const ann = await (await startServer({ workers: 0 })).addMember("ann", "ADMIN");
  await mutate(ann, 'setStorageLimit(name: "ann", megabytes: 5) { name }');
  // 24 bytes for each of 80,000 evaluations: two of these fit.
  const answers = await Promise.allSettled(
    Array.from({ length: 5 }, () => ann.start({ repetitions: 80, budget: 1000 })),
  );
  expect(answers.filter(({ status }) => status === "fulfilled")).toHaveLength(2);
  expect((await storageOf(ann, "ann")).pendingBytes).toBe(2 * 24 * 80_000);
});

test("a server tidies away old uploads, request ids and unused draws, and nothing else", async () => {
  const first = await startServer({ workers: 0 });
  const [, kept, searched] = [await upload(first, 3), await upload(first, 3), await upload(first, 3)];
  await mutate(first, `createCatalog(upload: ${kept.id}, name: "belt") { id }`);
  await mutate(first, `createInstance(input: { name: "list", upload: ${kept.id} }) { name }`);
  await mutate(first, `designMission(input: { upload: ${searched.id} }, requestId: "1") { id }`);
  await first.start({ instances: ["demo:5_1"] });
  await mutate(
    first,
    `deleteExperiment(id: ${await first.start({ instances: ["demo:5_1", "demo:6_1", "belt:2_1"] })})`,
  );
  const { databaseUrl } = first;
  const column = async (name, table) =>
    (await sql(databaseUrl, `SELECT ${name}::text AS a FROM "${table}" ORDER BY 1`)).map(({ a }) => a);
  const names = await column("name", "Instance");
  for (const table of ["Catalog", "Instance", "Request"])
    await sql(databaseUrl, `UPDATE "${table}" SET "createdAt" = now() - interval '31 days'`);

  await startServer({ databaseUrl, workers: 0 });
  await until(async () => !(await column("name", "Instance")).includes("demo:6_1"));
  expect(await column("name", "Instance")).toEqual(names.filter((name) => name !== "demo:6_1"));
  expect(await column("id", "Catalog")).toEqual([kept.id, searched.id]);
  expect(await column("key", "Request")).toEqual([]);
});

test("built-in names are refused for a catalogue", async () => {
  const server = await startServer({ workers: 0 });
  const { id } = await upload(server, 3);
  for (const name of ["gtoc11", " GTOC11", "demo", "Demo"])
    expect(
      (await server.refusal(`mutation { createCatalog(upload: ${id}, name: "${name}") { id } }`)).message,
    ).toContain("a built-in catalogue");
});

test.skipIf(!process.env.ARPLAB_DATA_SOURCE)(
  "GTOC 11 is stored once, and is never taken for a stored namesake",
  async () => {
    const server = await startServer({ workers: 0 });
    await Promise.all([1, 2, 3].map(() => startDesign(server, { catalog: "gtoc11" })));
    expect((await server.gql(STORAGE)).storage.catalogs.nodes).toMatchObject([
      { catalog: { builtIn: "gtoc11" } },
    ]);

    // As 0.2.0 allowed.
    const { id } = await upload(server, 30);
    await sql(server.databaseUrl, `UPDATE "Catalog" SET name = 'gtoc11' WHERE id = ${id}`);
    const both = /stored:gtoc11 .* built-in:gtoc11/;
    await expect(startDesign(server, { catalog: "gtoc11" })).rejects.toThrow(both);
    for (const catalog of ["stored:gtoc11", "built-in:gtoc11"]) await startDesign(server, { catalog });
    expect(
      await sql(
        server.databaseUrl,
        'SELECT size FROM "Design" d JOIN "Catalog" c ON c.id = "catalogId" WHERE d.id > 3 ORDER BY d.id',
      ),
    ).toEqual([{ size: 30 }, { size: 83_453 }]);

    const design = (catalog) =>
      runCli(["design", catalog, "--rows", "1-2", "--work", "1", "--json"], {
        env: { DATABASE_URL: server.databaseUrl },
      });
    const [plain, ...named] = await Promise.all(["gtoc11", "stored:gtoc11", "built-in:gtoc11"].map(design));
    expect(plain).toMatchObject({ code: 1, stderr: expect.stringMatching(both) });
    expect(named.map(({ stdout }) => JSON.parse(stdout).names.toSorted())).toEqual([
      ["rock 1", "rock 2"],
      ["1", "2"],
    ]);
  },
);

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { runCli, scratchDir } from "../../../../support/cli.ts";
import { demoInstance } from "../../../../support/instances.ts";
import { startServer } from "../../../../support/service.ts";

const LIST = "../my \\input list";
const LABEL = '=HYPERLINK("x")/..';
const CREATE = "mutation ($input: CreateInstanceInput!) { createInstance(input: $input) { name } }";
let server;
let id;

beforeAll(async () => {
  server = await startServer();
  await server.gql(CREATE, {
    input: { name: LIST, asteroids: demoInstance(7).asteroids, mission: { maxWaitDays: 100 } },
  });
  const algorithms = [{ algorithm: "fat-rls", label: LABEL }, { algorithm: "rs" }, { algorithm: "gnn" }];
  id = await server.start({
    name: 'a"; b/../é',
    notes: "n",
    instances: ["demo:9_1", LIST],
    algorithms,
    repetitions: 4,
    budget: 25,
  });
  await server.finished(id);
});

const download = (file, from = server, experiment = id) =>
  from.fetch(`/exports/experiments/${experiment}/${file}`);
const text = async (...args) => (await download(...args)).text();
const upload = async (to, body) => (await to.fetch("/imports", { method: "POST", body })).json();

test("runs.csv has a row for each run, and no formula", async () => {
  const response = await download("runs.csv");
  expect(response.headers.get("content-disposition")).toMatch(/^attachment; filename="?a-b-e-runs\.csv"?$/);
  const rows = parse(await response.text(), { columns: true });
  const runs = await server.runs(id);
  expect(rows.map((row) => [Number(row.best_value), row.best_tour])).toEqual(
    runs.map((run) => [run.bestValue, run.bestTour.join(" ")]),
  );
  expect(rows[0].label).toBe(`'${LABEL}`);
});

test("traces.csv imports again, labels included", async () => {
  const traces = await text("traces.csv");
  expect(parse(traces)).toHaveLength(1 + 2 * (2 * 4 * 25 + 1));
  const { experimentId, addedRuns, unconfirmedRuns } = await upload(server, traces);
  expect([addedRuns, unconfirmedRuns]).toEqual([18, 0]);
  expect(await text("tables.tex", server, experimentId)).toBe(await text("tables.tex"));
});

test("tables.tex lets no command out of a name", async () => {
  expect(await text("tables.tex")).toContain("../my \\textbackslash{}input list &");
});

test("the IOHprofiler archive has an index and a table for each algorithm and instance, and no path from a name", async () => {
  const files = unzipSync(new Uint8Array(await (await download("iohprofiler.zip")).arrayBuffer()));
  expect(Object.keys(files)).toHaveLength(12);
  for (const path of Object.keys(files)) expect(path).toMatch(/^[\w-]+\/([\w-]+\/)?[\w-]+\.(json|dat)$/);
  const index = JSON.parse(strFromU8(files["2-RS/IOHprofiler_f1_demo-9_1.json"]));
  expect(index).toMatchObject({
    function_id: 1,
    maximization: false,
    algorithm: { name: "RS" },
    scenarios: [{ dimension: 9 }],
  });
  const blocks = strFromU8(files[`2-RS/${index.scenarios[0].path}`]).split("evaluations raw_y\n").slice(1);
  expect(blocks).toHaveLength(4);
  blocks.forEach((block, run) => {
    const rows = block
      .trim()
      .split("\n")
      .map((row) => row.split(" ").map(Number));
    expect([rows[0][0], rows.at(-1)[0], Math.min(...rows.map(([, y]) => y))]).toEqual([
      1,
      25,
      index.scenarios[0].runs[run].best.y,
    ]);
  });
});

test("a run of one evaluation gets a second row at the budget, or IOHanalyzer would drop it", async () => {
  const files = unzipSync(new Uint8Array(await (await download("iohprofiler.zip")).arrayBuffer()));
  const [{ path, runs }] = JSON.parse(strFromU8(files["3-GNN/IOHprofiler_f1_demo-9_1.json"])).scenarios;
  const { y } = runs[0].best;
  expect([strFromU8(files[`3-GNN/${path}`]), runs[0].evals]).toEqual([
    `evaluations raw_y\n1 ${y}\n25 ${y}\n`,
    25,
  ]);
});

test("the CLI writes the same file, and an itinerary comes in three forms", async () => {
  const cwd = scratchDir();
  const { stdout } = await runCli(["export", id], { cwd, env: { DATABASE_URL: server.databaseUrl } });
  expect(stdout).toBe("Wrote a-b-e-experiment.json\n");
  expect(readFileSync(join(cwd, "a-b-e-experiment.json"), "utf8")).toBe(await text("experiment.json"));

  const [run] = await server.runs(id);
  const [json, csv, oem] = await Promise.all(
    ["itinerary.json", "itinerary.csv", "trajectory.oem"].map(async (file) =>
      (await server.fetch(`/exports/runs/${run.id}/${file}`)).text(),
    ),
  );
  expect(JSON.parse(json).value).toBeCloseTo(run.bestValue, 8);
  expect(parse(csv)).toHaveLength(10);
  expect(oem).toMatch(/^CCSDS_OEM_VERS/);
  expect((await download("constructor")).status).toBe(404);
  expect((await download("runs.csv", server, 999)).status).toBe(404);
});

describe("the JSON export", () => {
  let other;
  let exported;
  beforeAll(async () => {
    [other, exported] = await Promise.all([startServer({ workers: 0 }), text("experiment.json")]);
  });

  test.each([
    ["cut short", (json) => json.slice(0, -900), /ends in the middle/],
    ["from a newer version", (json) => json.replace('"version":1', '"version":2'), /newer arplab/],
    ["short of a run", (json) => json.replace(/\n.*\n/, "\n"), /17 of its 18 runs/],
    ["with a wrong type", (json) => json.replace('"seed":2,', '"seed":"x",'), /runs\.\d+\.seed/],
    ["short of a setting", (json) => json.replace('"maxWaitDays":100,', ""), /mission.maxWaitDays/],
    ["of something else", () => '{"a": 1}', /not an exported experiment/],
  ])("is refused when %s, and nothing is stored", async (_, spoil, message) => {
    expect((await upload(other, spoil(exported))).errors).toMatchObject([
      { message: expect.stringMatching(message), extensions: { code: "INVALID_FILE" } },
    ]);
    expect(
      await other.gql("{ experiments { totalCount } instances(filter: { kind: LIST }) { totalCount } }"),
    ).toEqual({ experiments: { totalCount: 0 }, instances: { totalCount: 0 } });
  });

  test("imports into another installation whole, once, even compressed and with its keys reordered", async () => {
    const reordered = JSON.stringify(
      Object.fromEntries(Object.entries(JSON.parse(exported)).reverse()),
      null,
      2,
    );
    const { experimentId, ...report } = await upload(other, gzipSync(reordered));
    expect(report).toEqual({ addedRuns: 18, knownRuns: 0, unconfirmedRuns: 0, warnings: [] });
    for (const file of ["experiment.json", "tables.tex", "traces.csv"])
      expect(await text(file, other, experimentId)).toBe(await text(file));
    expect(await upload(other, exported)).toMatchObject({ experimentId, addedRuns: 0, knownRuns: 18 });
  });

  test("is not taken for a repeat when it holds more than the copy there", async () => {
    const third = await startServer({ workers: 0 });
    expect(await upload(third, await text("runs.json"))).toMatchObject({ addedRuns: 18 });
    expect((await upload(third, exported)).errors).toMatchObject([{ extensions: { code: "CONFLICT" } }]);
  });

  test("renames an instance whose name means something else there", async () => {
    const third = await startServer({ workers: 0 });
    await third.gql(CREATE, { input: { name: LIST, asteroids: demoInstance(3).asteroids } });
    const { experimentId, warnings } = await upload(third, exported);
    expect(warnings).toHaveLength(1);
    const { experiment } = await third.gql(`{ experiment(id: ${experimentId}) { instances { name size } } }`);
    expect(experiment.instances[1]).toEqual({
      name: expect.stringMatching(/list \([0-9a-f]{8}\)$/),
      size: 7,
    });
  });
});

import { beforeAll, expect, test } from "vitest";
import { mannWhitney } from "../../../../shared/statistics/mann-whitney.ts";
import { until } from "../../../support/client.ts";
import { holdRuns, underWay } from "../../../support/hold.ts";
import { needsData } from "../../../support/published-data.ts";
import { sql, startServer } from "../../../support/service.ts";

let server;
let id;
const INPUT = {
  instances: ["demo:10_1", "demo:12_1"],
  algorithms: [{ algorithm: "rs" }, { algorithm: "fat-rls" }, { algorithm: "gnn" }],
  repetitions: 10,
  budget: 80,
};
beforeAll(async () => {
  server = await startServer();
  await server.finished((id = await server.start(INPUT)));
});

const QUERY = (fields) => `query ($input: ComparisonInput!) { comparison(input: $input) { ${fields} } }`;
const compare = async (input, fields) =>
  (await server.gql(QUERY(fields), { input: { experiments: [id], ...input } })).comparison;

test.each([80, 20])("cells at %d evaluations follow from the runs' own traces", async (evaluations) => {
  const runs = await server.runs(
    id,
    `instance { name } variant { label } trace(first: ${evaluations}) { value }`,
  );
  const values = (label) =>
    runs
      .filter((run) => run.instance.name === "demo:12_1" && run.variant.label === label)
      .map((run) => Math.min(...run.trace.map(({ value }) => value)));
  const best = Math.min(...["RS", "FAT-RLS", "GNN"].flatMap(values));
  const mean = values("RS").reduce((sum, value) => sum + value) / 10;

  const { baseline, rows } = await compare(
    { evaluations },
    "baseline { label } rows { referenceValue cells { runs best mean arpd paper { best } test { u pValue a12 } } }",
  );
  expect(baseline.label).toBe("FAT-RLS");
  expect(rows[1].referenceValue).toBe(best);
  expect(rows[1].cells[0]).toEqual({
    runs: 10,
    best: Math.min(...values("RS")),
    mean: expect.closeTo(mean, 9),
    arpd: expect.closeTo((100 * (mean - best)) / best, 9),
    paper: null,
    test: mannWhitney(values("RS"), values("FAT-RLS")),
  });
});

test("charts end where the table stands", async () => {
  const fields = `rows { cells { median } } boxes { size runs } ecdf(targetsPercent: [1000]) { curves { share } }
    convergence(instance: "demo:10_1", points: 5) { evaluations relative bands { median } }`;
  const { rows, boxes, ecdf, convergence } = await compare({}, fields);
  expect([convergence.relative, convergence.evaluations.at(-1)]).toEqual([false, 80]);
  expect(convergence.bands.map((band) => band.median.at(-1))).toEqual(
    rows[0].cells.map((cell) => cell.median),
  );
  expect(boxes.map(({ size, runs }) => [size, runs])).toEqual([
    [10, 10],
    [10, 10],
    [10, 1],
    [12, 10],
    [12, 10],
    [12, 1],
  ]);
  expect(ecdf.curves.map(({ share }) => share[0])).toEqual(Array(3).fill(expect.closeTo(1, 12)));
});

test("setting, instances and baseline narrow it", async () => {
  const { availableSeries } = await compare({}, "availableSeries { id }");
  const input = { setting: "UNINFORMED", instances: ["demo:10_1"], baseline: availableSeries[0].id };
  expect(await compare(input, "series { label } baseline { label } rows { instance }")).toEqual({
    series: [{ label: "RS" }, { label: "FAT-RLS" }],
    baseline: { label: "RS" },
    rows: [{ instance: "demo:10_1" }],
  });
  for (const [field, value] of Object.entries({
    baseline: "999",
    series: ["999"],
    instances: ["x"],
    evaluations: 0,
  })) {
    expect(
      await server.refusal(QUERY("objective"), { input: { experiments: [id], [field]: value } }),
    ).toMatchObject({ code: "BAD_USER_INPUT", field });
  }
});

test("across experiments equal settings are pooled, a seed counts once, and another budget is another series", async () => {
  const more = await server.start({ ...INPUT, seed: 8, repetitions: 5 });
  const longer = await server.start({
    ...INPUT,
    algorithms: [{ algorithm: "rs" }],
    repetitions: 1,
    budget: 90,
  });
  await Promise.all([server.finished(more), server.finished(longer)]);
  const { series, rows } = await compare(
    { experiments: [id, more, longer] },
    "series { label } rows { cells { runs } }",
  );
  expect(series.map(({ label }) => label)).toEqual(["RS (budget 80)", "FAT-RLS (budget 80)", "GNN", "RS"]);
  expect(rows[0].cells.map(({ runs }) => runs)).toEqual([12, 12, 1, 1]);
});

const cellsOf = async (experiments, fields = "runs mean") => {
  const { series, rows, caveats } = await compare(
    { experiments },
    `caveats series { label } rows { cells { ${fields} } }`,
  );
  return {
    caveats,
    ...Object.fromEntries(series.map(({ label }, column) => [label, rows[0].cells[column]])),
  };
};
async function run(input) {
  const started = await server.start({ repetitions: 3, budget: 20, ...input });
  await server.finished(started);
  return started;
}
const updateRuns = (experiment, change, where = "true") =>
  sql(server.databaseUrl, `UPDATE "Run" SET ${change} WHERE "experimentId" = ${experiment} AND ${where}`);

test("means, ranks and charts pool only the instances that every series has, and say so", async () => {
  const hard = await run({ instances: ["demo:20_1"], algorithms: [{ algorithm: "fat-rls" }], budget: 200 });
  const mixed = await run({ instances: ["demo:20_1", "demo:2_1", "demo:3_1", "demo:4_1"], budget: 200 });
  const figures = `summary standings { meanArpd meanRank timesBest } boxes { size median }
    convergence { bands { median } } ecdf { curves { share } }`;
  const experiments = [hard, mixed];
  expect(await compare({ experiments }, figures)).toEqual(
    await compare({ experiments, instances: ["demo:20_1"] }, figures),
  );
  const told = await compare(
    { experiments },
    "pooledInstances caveats boxesCaption convergence { caption } ecdf { caption }",
  );
  expect(told.pooledInstances).toEqual(["demo:20_1"]);
  for (const text of [told.caveats[0], told.boxesCaption, told.convergence.caption, told.ecdf.caption])
    expect(text).toMatch(/Left out .*: demo:2_1, demo:3_1 and demo:4_1\./);
});

test("an explicit default, another label and another version of the program are the same setting", async () => {
  const plain = await run({ algorithms: [{ algorithm: "fat-rls" }] });
  const spelt = await run({
    seed: 3,
    algorithms: [{ algorithm: "fat-rls", label: "Mine", parameters: { beta: 1.2, tabuSize: 8 } }],
  });
  await updateRuns(spelt, `"programVersion" = '9.9.9'`);
  expect(await cellsOf([plain, spelt], "runs")).toEqual({ caveats: [], "FAT-RLS": { runs: 5 } });

  // Eight is the default for eight asteroids only.
  const fixed = await run({
    instances: ["demo:8_1", "demo:9_1"],
    algorithms: [{ algorithm: "fat-rls", parameters: { tabuSize: 8 } }],
  });
  const { series } = await compare({ experiments: [plain, fixed] }, "series { parameters }");
  expect(series).toEqual([{ parameters: {} }, { parameters: { tabuSize: 8 } }]);
});

test("another default, another revision or another result is another column, and no value is lost", async () => {
  const now = await run({ algorithms: [{ algorithm: "fat-rls" }] });
  // As a version would have stored it whose default beta was 9.
  const other = await run({
    algorithms: [{ algorithm: "fat-rls", label: "FAT-RLS", parameters: { beta: 9 } }],
  });
  await sql(server.databaseUrl, `UPDATE "Variant" SET parameters = '{}' WHERE "experimentId" = ${other}`);
  const [ours, theirs] = [(await cellsOf([now]))["FAT-RLS"], (await cellsOf([other]))["FAT-RLS"]];
  expect(ours.mean).not.toBe(theirs.mean);
  expect(await cellsOf([now, other])).toEqual({ caveats: [], "FAT-RLS": ours, "FAT-RLS (beta=9)": theirs });

  await updateRuns(other, `"effectiveParameters" = "effectiveParameters" || '{"beta": 1.2}', revision = 7`);
  expect(await cellsOf([now, other])).toEqual({
    caveats: [],
    "FAT-RLS (rev. 1)": ours,
    "FAT-RLS (rev. 7)": theirs,
  });

  await updateRuns(other, "revision = 1");
  const { caveats, ...columns } = await cellsOf([now, other]);
  expect(Object.values(columns)).toEqual([ours, theirs]);
  expect(caveats).toEqual([expect.stringContaining("equal settings and seeds gave different runs")]);
});

test("a default that follows the budget is recorded, names no column, and has a place in a sweep where it is one number", async () => {
  const legGp = (parameters) => ({ algorithm: "leg-gp", informed: true, parameters });
  const terms = {
    instances: ["demo:3_1", "demo:4_1"],
    algorithms: [legGp({}), legGp({ candidates: 5 })],
    repetitions: 1,
  };
  const fields = "series { parameters } sweeps { lines { points { value } } }";
  const [short, long] = [await run({ ...terms, budget: 35 }), await run({ ...terms, budget: 40 })];
  const series = [{ parameters: {} }, { parameters: { candidates: 5 } }];
  const sweeps = [{ lines: [{ points: [{ value: 5 }, { value: 12 }] }] }];
  expect(await compare({ experiments: [short] }, fields)).toEqual({ series, sweeps: [] });
  expect(await compare({ experiments: [long] }, fields)).toEqual({ series, sweeps });
  const recorded = (await server.runs(short, "effectiveParameters")).map(
    (one) => one.effectiveParameters.candidates,
  );
  expect(recorded.toSorted((a, b) => a - b)).toEqual([5, 5, 12, 32]);
});

test("an experiment that went on after an upgrade has a column for each revision", async () => {
  const resumed = await run({});
  await updateRuns(resumed, `"objectiveRevision" = 1`, "seed = 1");
  const { caveats, ...columns } = await cellsOf([resumed], "runs");
  expect(Object.entries(columns)).toEqual([
    ["RS (objective rev. 1)", { runs: 1 }],
    [expect.stringMatching(/^RS \(objective rev/), { runs: 2 }],
  ]);
  expect(caveats).toEqual([expect.stringContaining("revisions 1 and")]);
});

test("every caption gives both the evaluations looked at and the budget", async () => {
  const kinds = ["ARPD", "BEST", "MEAN", "RANKS"].map(
    (kind) => `${kind}: table(kind: ${kind}, format: MARKDOWN)`,
  );
  const fields = `summary boxesCaption convergence { caption } ecdf { caption } ${kinds.join(" ")}`;
  for (const text of Object.values(await compare({ evaluations: 20 }, fields)))
    expect(text.caption ?? text).toContain("after 20 evaluations of a budget of 80");
  expect((await compare({ evaluations: 20 }, "caveats")).caveats).toEqual([
    expect.stringContaining("cut short"),
  ]);
});

test("a deterministic value gets the sign test, and the summary follows the table", async () => {
  const fields = `summary caption(kind: ARPD) series { id } rows { cells { mean test { method verdict } } }
    friedman { ranks { seriesId meanRank } groups }`;
  const all = await compare({}, fields);
  expect(all.rows[0].cells.map(({ test }) => test?.method)).toEqual(["MANN_WHITNEY", undefined, "SIGN"]);
  expect(all.caption).toContain("exact sign test");

  const { summary, rows, series, friedman } = await compare({ setting: "UNINFORMED" }, fields);
  const gaps = rows.map(({ cells: [rs, fatRls] }) => (100 * (rs.mean - fatRls.mean)) / rs.mean);
  expect(summary).toContain(`${((gaps[0] + gaps[1]) / 2).toFixed(1)}% below that of RS`);
  const [rs, fatRls] = series.map((one) => one.id);
  expect(friedman).toEqual({
    ranks: [
      { seriesId: fatRls, meanRank: 1 },
      { seriesId: rs, meanRank: 2 },
    ],
    groups: [[fatRls, rs]],
  });
  const twins = await run({ algorithms: [{ algorithm: "rs" }, { algorithm: "umm" }], budget: 1 });
  expect((await compare({ experiments: [twins] }, "summary")).summary).toMatch(
    /no significant difference shows/,
  );
});

test("the paper's ARPD is measured from the same value as ours, and is cited only where it exists", async (context) => {
  needsData(context);
  const algorithms = [{ algorithm: "fat-rls" }, { algorithm: "gnn" }];
  const experiments = [
    await run({ instances: ["30_73", "demo:5_1"], algorithms, repetitions: 1, budget: 400 }),
  ];
  const fields = `rows { referenceValue cells { mean arpd paper { mean arpd printedArpd } } }
    caption(kind: ARPD, withPaper: true) table(kind: ARPD, format: MARKDOWN, withPaper: true)`;
  for (const reference of ["PAPER", "TABLE"]) {
    const {
      rows: [{ referenceValue, cells }],
      table,
    } = await compare({ experiments, reference }, fields);
    for (const { mean, arpd } of [...cells, ...cells.map(({ paper }) => paper)])
      expect(arpd).toBeCloseTo(100 * (mean / referenceValue - 1), 9);
    expect(cells[0].paper.printedArpd).toBe(9.15);
    expect(table).toContain(cells[0].paper.arpd.toFixed(2));
  }
  const both = await compare({ experiments, reference: "PAPER" }, fields);
  expect(both.caption).toContain("in either setting on 30_73, and elsewhere from the lowest value");
  expect(both.table).toContain(both.caption);
  expect(
    (await compare({ experiments, reference: "PAPER", instances: ["demo:5_1"] }, fields)).table,
  ).not.toMatch(/Santucci|paper/i);
});

test("objectives are never pooled", async () => {
  const other = await server.start({ objective: "arp-2024" });
  const refusal = await server.refusal(QUERY("objective"), { input: { experiments: [id, other] } });
  expect(refusal).toMatchObject({
    code: "BAD_USER_INPUT",
    field: "experiments",
    message: expect.stringContaining("arp-2022 and arp-2024"),
  });
});

test("an unfinished experiment says how many runs count", async () => {
  const held = await startServer({ env: holdRuns({ after: 1 }).env });
  const open = await held.start({ algorithms: [{ algorithm: "gnn" }, { algorithm: "rs" }], repetitions: 2 });
  await until(async () => (await held.experiment(open)).counts.completed === 1);
  await underWay(held, open);
  // The first runs of an experiment share a priority, so either algorithm may have gone first.
  const completed = Number((await held.runs(open))[0].status === "COMPLETED");
  const fields =
    "countedRuns plannedRuns rows { cells { runs plannedRuns } } table(kind: BEST, format: MARKDOWN)";
  const { comparison } = await held.gql(QUERY(fields), { input: { experiments: [open] } });
  expect(comparison).toMatchObject({
    countedRuns: 1,
    plannedRuns: 3,
    rows: [
      {
        cells: [
          { runs: completed, plannedRuns: 1 },
          { runs: 1 - completed, plannedRuns: 2 },
        ],
      },
    ],
  });
  expect(comparison.table).toContain("Unfinished: 1 of 3 runs count.");
});

test("a fixed value that is the default at one size only does not take the default's runs at another", async () => {
  const start = (instances, parameters) =>
    server.start({
      instances,
      algorithms: [{ algorithm: "fat-rls", parameters }],
      repetitions: 2,
      budget: 10,
    });
  const experiments = [
    await start(["demo:6_1"], { initialStrength: 3 }),
    await start(["demo:6_1", "demo:12_1"], {}),
  ];
  for (const one of experiments) await server.finished(one);
  const { rows } = await compare({ experiments }, "rows { cells { runs } }");
  expect(rows.map(({ cells }) => cells.map(({ runs }) => runs))).toEqual([
    [2, 2],
    [0, 2],
  ]);
});

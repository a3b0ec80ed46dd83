import { beforeAll, expect, test } from "vitest";
import { mannWhitney } from "../../../../shared/statistics/mann-whitney.ts";
import { until } from "../../../support/client.ts";
import { holdRuns, underWay } from "../../../support/hold.ts";
import { startServer } from "../../../support/service.ts";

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

// Random experiments with missing cells, cancelled runs, imports and two revisions.
import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { Random } from "../../../../shared/random/random.ts";
import { runCli, scratchDir } from "../../../support/cli.ts";
import { comparisonOf, exportOf, externalRuns, importText } from "../../../support/exchange.ts";
import { createDatabase, sql, startServer } from "../../../support/service.ts";

const INSTANCES = ["demo:9_1", "demo:9_2", "demo:6_1"];
const VARIANTS = [
  { algorithm: "fat-rls" },
  { algorithm: "fat-rls", label: "Spelt out", parameters: { beta: 1.2 } },
  { algorithm: "fat-rls", parameters: { tabuSize: 6 } },
  { algorithm: "umm", informed: true },
  { algorithm: "rs" },
  { algorithm: "gnn" },
];
const CELL = "runs shortRuns best mean median arpd test { method pValue verdict }";
const EVERYTHING = `summary caveats pooledInstances baseline { id } series { id label variants { id } }
  rows { instance size referenceValue cells { plannedRuns ${CELL} } } standings { copyOf wins meanRank meanArpd timesBest }
  friedman { pValue groups } boxes { seriesId size runs median } convergence { bands { seriesId median } }
  ecdf(targetsPercent: [10]) { curves { seriesId share } } table(kind: ARPD, format: LATEX)`;

let server;
beforeAll(async () => {
  server = await startServer();
});

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const shuffled = (random, items) => random.permutation(items.length).map((index) => items[index]);
const some = (random, items) => shuffled(random, items).slice(0, 2 + random.integer(items.length - 1));

async function searchRuns(random, firstSeed) {
  const input = { instances: some(random, INSTANCES), algorithms: some(random, VARIANTS), budget: 12 };
  const id = await server.start({
    ...input,
    seed: firstSeed + random.integer(3),
    repetitions: 3 + random.integer(4),
  });
  const runs = await server.finished(id);
  const drawn = (share) => [runs.filter(() => random.fraction() < share).map((run) => run.id)];
  const [emptied] = shuffled(random, runs);
  const cell = runs.filter(
    ({ instance, variant }) =>
      instance.name === emptied.instance.name && variant.label === emptied.variant.label,
  );
  const change = (statement, values) => sql(server.databaseUrl, statement, values);
  if (random.integer(2))
    await change('UPDATE "Run" SET "objectiveRevision" = 1 WHERE id = ANY($1)', drawn(0.5));
  // A cancelled run keeps its best tour so far, and has no trace.
  await change(
    `WITH gone AS (DELETE FROM "TraceChunk" WHERE "runId" = ANY($1)) UPDATE "Run" SET status = 'CANCELLED' WHERE id = ANY($1)`,
    [[...drawn(0.15)[0], ...(random.integer(2) ? cell.map((run) => run.id) : [])]],
  );
  return id;
}

async function reimport(id, file) {
  const text = await exportOf(server, id, file);
  return String(
    (await importText(server, text.replace(/"uuid":"[^"]+"/, `"uuid":"${randomUUID()}"`))).experimentId,
  );
}

/** Every figure of an experiment's table, by what decides a column. traces.csv has no row for a cell with no run. */
async function figuresOf(id, file) {
  // Nor has it a row for a cancelled run with no trace, which a verdict counts as the worst.
  const cell = file === "traces.csv" ? CELL.replace(" verdict", "") : CELL;
  const fields = "id algorithm informed budget parameters objectiveRevision deterministic";
  const first = await comparisonOf(
    server,
    { experiments: [id] },
    `series { ${fields} } rows { cells { runs } }`,
  );
  const keys = first.series.map((series) => JSON.stringify({ ...series, id: undefined }));
  const used = [...keys.keys()].filter((column) => first.rows.some(({ cells }) => cells[column].runs > 0));
  const baseline = first.series[used.sort((a, b) => (keys[a] < keys[b] ? -1 : 1))[0]].id;
  const { rows } = await comparisonOf(
    server,
    { experiments: [id], baseline },
    `rows { instance cells { ${cell} } }`,
  );
  const cells = rows.flatMap((row) =>
    row.cells.map((one, column) => [`${row.instance} ${keys[column]}`, one]),
  );
  return cells.filter(([, { runs }]) => runs > 0).sort(([a], [b]) => (a < b ? -1 : 1));
}

test.each([1, 2, 3, 4, 5, 6])("the comparison of random experiments, seed %d", async (seed) => {
  const random = new Random(seed);
  const lengths = [12, 12, ...Array.from({ length: 3 }, () => 1 + random.integer(12))];
  const made = [
    // Seeds of its own, or an import would find its runs in an earlier case's experiment.
    await searchRuns(random, 100 * seed),
    await searchRuns(random, 100 * seed),
    await externalRuns(server, random, { budget: 12, lengths, finish: () => random.integer(2) }),
  ];

  // Export then import gives the same table.
  const copies = [];
  for (const id of made) {
    for (const file of ["experiment.json", "runs.json", "traces.csv"]) {
      copies.push(await reimport(id, file));
      expect(await figuresOf(copies.at(-1), file), file).toEqual(await figuresOf(id, file));
    }
  }

  // The order of experiments changes nothing.
  const experiments = [...made.slice(0, 2 + random.integer(2)), copies[random.integer(6)]];
  const input = { experiments, evaluations: 1 + random.integer(12) };
  const all = await comparisonOf(server, input, EVERYTHING);
  for (const order of [experiments.toReversed(), shuffled(random, experiments)])
    expect(await comparisonOf(server, { ...input, experiments: order }, EVERYTHING)).toEqual(all);

  // Table and charts rest on the same runs, which are those that a plain reading of the traces gives.
  const fields = "status seed objectiveRevision instance { name } variant { id } trace(first: 12) { value }";
  const runs = (await Promise.all(experiments.map((id) => server.runs(id, fields)))).flat();
  const { series } = await comparisonOf(server, input, "series { id objectiveRevision variants { id } }");
  const isCopy = (column) => all.standings[column].copyOf !== null;
  const started = [...series.keys()].filter(
    (column) => !isCopy(column) && all.rows.some(({ cells }) => cells[column].runs > 0),
  );
  const pooled = all.rows.filter(({ cells }) => started.every((column) => cells[column].runs > 0));
  expect(all.pooledInstances).toEqual(pooled.map(({ instance }) => instance));
  const improvementsOf = async (instance) =>
    (
      await comparisonOf(
        server,
        input,
        `singleRuns(instance: "${instance}") { seriesId improvements { evaluation value } }`,
      )
    ).singleRuns;
  const reached = series.map(() => 0);
  for (const row of all.rows) {
    const drawn = await improvementsOf(row.instance);
    const { convergence } = await comparisonOf(
      server,
      input,
      `convergence(instance: "${row.instance}") { bands { median } }`,
    );
    expect(convergence.bands.map(({ median }) => median.at(-1))).toEqual(
      row.cells.flatMap(({ median }, column) => (isCopy(column) ? [] : (median ?? []))),
    );
    series.forEach(({ id, objectiveRevision, variants }, column) => {
      const values = drawn
        .filter(({ seriesId }) => seriesId === id)
        .map(
          ({ improvements }) =>
            improvements.findLast(({ evaluation }) => evaluation <= input.evaluations).value,
        );
      const own = runs.filter(
        (run) =>
          run.status === "COMPLETED" &&
          run.instance.name === row.instance &&
          run.objectiveRevision === objectiveRevision &&
          variants.some((variant) => variant.id === run.variant.id),
      );
      const plain = own
        .filter(({ trace }) => trace.length > 0)
        .map(({ trace }) => Math.min(...trace.slice(0, input.evaluations).map(({ value }) => value)));
      expect(values).toEqual(expect.arrayContaining(plain));
      const cell = row.cells[column];
      expect([cell.runs, values.length]).toEqual(
        Array(2).fill(
          all.series[column].label.startsWith("GNN")
            ? Math.min(1, own.length)
            : new Set(own.map((run) => run.seed)).size,
        ),
      );
      if (cell.runs > 0) expect(cell.mean).toBeCloseTo(sum(values) / values.length, 9);
      if (pooled.includes(row))
        reached[column] +=
          values.filter((value) => value <= 1.1 * row.referenceValue).length / values.length / pooled.length;
    });
  }
  const shown = pooled.length > 0 ? started : [];
  expect(all.ecdf.curves.map(({ share }) => share.at(-1))).toEqual(
    shown.map((column) => expect.closeTo(reached[column], 9)),
  );
  expect(all.convergence.bands.map(({ seriesId }) => seriesId)).toEqual(
    shown.map((column) => series[column].id),
  );
  expect(sum(all.boxes.map((box) => box.runs))).toBe(
    sum(pooled.flatMap(({ cells }) => started.map((column) => cells[column].runs))),
  );
});

test("runs that arplab 0.1.0 stored stand beside new ones in columns of their own, and export", async () => {
  const fixture = (file) =>
    readFileSync(`tests/fixtures/databases/20261220034845_index_run_orders/${file}`, "utf8");
  const [databaseUrl, backup] = [await createDatabase(), join(scratchDir(), "backup.gz")];
  writeFileSync(backup, gzipSync(fixture("backup.txt")));
  await runCli(["restore", backup], { env: { DATABASE_URL: databaseUrl } });
  const upgraded = (await startServer({ databaseUrl })).as(JSON.parse(fixture("expected.json")).token);
  const algorithms = [{ algorithm: "fat-rls", parameters: { beta: 2 } }];
  const id = await upgraded.start({ instances: ["list"], algorithms, budget: 3 });
  const [now] = await upgraded.finished(id, "effectiveParameters objectiveRevision");
  const [before] = await upgraded.runs(1, "revision objectiveRevision effectiveParameters");
  expect(before).toEqual({ revision: 1, objectiveRevision: 1, effectiveParameters: now.effectiveParameters });

  const { series, rows } = await comparisonOf(
    upgraded,
    { experiments: [id, 1] },
    "series { label } rows { cells { runs } }",
  );
  expect(series.map(({ label }) => label)).toEqual([
    "FAT-RLS (beta=2) (objective rev. 1)",
    "GNN",
    `FAT-RLS (beta=2) (objective rev. ${now.objectiveRevision})`,
  ]);
  expect(rows[0].cells).toEqual(Array(3).fill({ runs: 1 }));
  expect(await exportOf(upgraded, 1, "tables.tex")).toContain("belt:3\\_1");
  expect(await exportOf(upgraded, 1, "traces.csv")).toContain(",COMPLETED,3,1,1,");
});

import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { builtInInstance } from "../../../../../server/features/instances/built-in-instances.ts";
import { PUBLISHED_SOURCE } from "../../../../../shared/paper/tables.ts";
import { Problem } from "../../../../../shared/problem/problem.ts";
import { Random } from "../../../../../shared/random/random.ts";
import { runCli, scratchDir } from "../../../../support/cli.ts";
import { comparisonOf, exportOf, externalRuns, importText } from "../../../../support/exchange.ts";
import { demoInstance } from "../../../../support/instances.ts";
import { dataFolder, needsData } from "../../../../support/published-data.ts";
import { startServer } from "../../../../support/service.ts";

let server, id, exported;
beforeAll(async () => {
  // With no catalogue, as on a first start.
  server = await startServer({ env: { ARPLAB_DATA_SOURCE: scratchDir() } });
  id = await server.start({ instances: ["demo:9_1"], repetitions: 6, budget: 20 });
  await server.finished(id);
  exported = await exportOf(server, id, "experiment.json");
});

/** The export under a new uuid, after `change`. */
function altered(change = () => {}) {
  const file = JSON.parse(exported);
  file.experiment.uuid = randomUUID();
  change(file);
  return JSON.stringify(file);
}
const scale = (run, factor) => {
  run.bestValue *= factor;
  for (const step of [...run.improvements, ...(run.trace ?? [])]) step.value *= factor;
};
const untraced = (run) => Object.assign(run, { trace: undefined });

test.each([
  ["all values divided by 10", ({ runs }) => runs.forEach((run) => scale(run, 0.1)), /but its tour costs/],
  ["all values a tenth lower", ({ runs }) => runs.forEach((run) => scale(run, 0.9)), /for a tour that costs/],
  [
    "the same with no traces",
    ({ runs }) => runs.forEach((run) => scale(untraced(run), 0.9)),
    /for a tour that costs/,
  ],
  ["one run a tenth lower", ({ runs }) => scale(runs[3], 0.9), /seed 4 has the value/],
  [
    "improvements that its trace lacks",
    ({ runs }) => runs[0].improvements[0].value++,
    /trace that does not match/,
  ],
  ["more evaluations than its budget", ({ variants }) => (variants[0].budget = 10), /more evaluations than/],
])("a JSON export with %s is refused", async (_, change, message) => {
  await expect(importText(server, altered(change))).rejects.toMatchObject({
    code: "INVALID_FILE",
    message: expect.stringMatching(message),
  });
});

test("a copy has columns of its own, and can claim no proof, no source and no determinism", async () => {
  const { experimentId, warnings } = await importText(
    server,
    altered(({ runs, variants }) => {
      runs[0].proved = true;
      Object.assign(variants[0], { source: PUBLISHED_SOURCE, deterministic: true });
    }),
  );
  expect(warnings).toEqual([expect.stringContaining("proof")]);
  expect(await server.runs(experimentId, "proved")).toEqual(Array(6).fill({ proved: false }));
  const plain = (await importText(server, altered())).experimentId;
  const { series, rows } = await comparisonOf(
    server,
    { experiments: [id, experimentId, plain] },
    "series { label } rows { cells { runs } }",
  );
  expect(series.map(({ label }) => label)).toEqual([
    "RS",
    `RS (imported copy of ${PUBLISHED_SOURCE})`,
    "RS (imported)",
  ]);
  expect(rows[0].cells).toEqual(Array(3).fill({ runs: 6 }));
});

test("other asteroids cannot take a benchmark's name before the catalogue is here, and the real ones keep it", async (context) => {
  needsData(context);
  const named = (name) =>
    altered((file) => {
      Object.assign(file.instances[0], { name, kind: "BENCHMARK" });
      for (const run of file.runs) run.instance = name;
    });
  const upload = async (body) => (await server.fetch("/imports", { method: "POST", body })).json();
  const instancesOf = async ({ experimentId }) =>
    (await server.gql(`{ experiment(id: ${experimentId}) { instances { name kind } } }`)).experiment
      .instances;
  expect(await instancesOf(await upload(named("20_42")))).toEqual([
    { name: expect.stringMatching(/^20_42 \(\w{8}\)$/), kind: "LIST" },
  ]);

  const real = await builtInInstance("20_42");
  const empty = altered((file) =>
    Object.assign(file, { instances: [{ ...real, kind: "LIST" }], runs: [], runCount: 0 }),
  );
  expect(await instancesOf(await upload(empty))).toEqual([{ name: "20_42", kind: "BENCHMARK" }]);
});

const CELLS = "caveats series { deterministic } rows { cells { runs plannedRuns shortRuns } }";

test("cancelled runs stay cancelled through traces.csv, and short ones are reported where a file does not say", async () => {
  const external = await externalRuns(server, new Random(1), { budget: 10, lengths: [10, 10, 4, 3] });
  const traces = await exportOf(server, external, "traces.csv");
  const whole = await importText(server, traces);
  const statuses = (await server.runs(whole.experimentId, "status")).map(({ status }) => status);
  expect(statuses).toEqual(["COMPLETED", "COMPLETED", "CANCELLED", "CANCELLED"]);

  // As arplab 0.1.0 wrote it, but for the label, which makes these other runs.
  const bare = traces
    .replaceAll(",own,own,", ",own,bare,")
    .split("\r\n")
    .map((row) => row.split(",").slice(0, 9).join());
  const { experimentId, warnings } = await importText(server, bare.join("\n"));
  expect(warnings).toEqual([expect.stringMatching(/ends after 4 of 10 evaluations.* 2 runs are short/)]);
  expect(await comparisonOf(server, { experiments: [experimentId] }, CELLS)).toMatchObject({
    caveats: [expect.stringMatching(/^Short: 2 runs of bare/)],
    rows: [{ cells: [{ runs: 4, shortRuns: 2 }] }],
  });
});

test("a best value that we do not confirm is named beside the tables", async () => {
  const { experimentId } = await importText(
    server,
    altered(({ runs }) => scale(untraced(runs[0]), 0.99)),
  );
  const { caveats } = await comparisonOf(server, { experiments: [experimentId] }, "caveats");
  expect(caveats).toEqual([expect.stringMatching(/^Unconfirmed: .* 1 run of RS/)]);
});

test("equal runs that end early are still short", async () => {
  const same = { permutation: (size) => new Random(1).permutation(size) };
  const external = await externalRuns(server, same, { budget: 10, lengths: [2, 2, 2], finish: () => true });
  expect(await comparisonOf(server, { experiments: [external] }, CELLS)).toMatchObject({
    series: [{ deterministic: false }],
    caveats: [expect.stringMatching(/^Seed ignored: /), expect.stringMatching(/^Short: /)],
  });
});

test("runs with two stated budgets are not pooled", async () => {
  const external = await externalRuns(server, new Random(2), { budget: 1, lengths: [1, 1] });
  const traces = await exportOf(server, external, "traces.csv");
  await expect(importText(server, traces.replace(",COMPLETED,1,", ",COMPLETED,5,"))).rejects.toThrow(
    /would mix the budgets 5 and 1/,
  );
});

test("the command says which runs a file leaves out", async () => {
  const { experimentId } = await importText(
    server,
    altered(({ runs }) => runs.forEach(untraced)),
  );
  const args = ["export", String(experimentId), "--format", "traces.csv", "--out", "-"];
  const { stderr } = await runCli(args, { env: { DATABASE_URL: server.databaseUrl } });
  expect(stderr).toMatch(
    /^warning: traces.csv leaves out runs with no stored evaluations, such as final results: 6 here/,
  );
});

const problem = new Problem(demoInstance(9, 1));
const table = (count, describe) =>
  ["instance,algorithm,label,seed,value,tour"]
    .concat(
      Array.from({ length: count }, (_, index) => {
        const { algorithm = "own", label = "", seed = index, stream = index } = describe(index);
        const tour = new Random(stream).permutation(9);
        return `demo:9_1,${algorithm},${label},${seed},${problem.evaluate(tour)},${tour.join(" ")}`;
      }),
    )
    .join("\n");

test.each([
  ["ten different runs named gnn are ten", { algorithm: "gnn" }, 10],
  ["ten equal runs of any name are one value, and no sample", { stream: 1 }, 1],
])("%s", async (_, row, runs) => {
  const { experimentId } = await importText(
    server,
    table(10, () => row),
  );
  expect(await comparisonOf(server, { experiments: [experimentId] }, CELLS)).toMatchObject({
    series: [{ deterministic: false }],
    rows: [{ cells: [{ runs }] }],
  });
});

test("a comparison of 101 labels lists its series, and can be narrowed to some", async () => {
  const experiments = [
    (
      await importText(
        server,
        table(101, (index) => ({ label: `L${index}` })),
      )
    ).experimentId,
  ];
  await expect(comparisonOf(server, { experiments }, CELLS)).rejects.toThrow(/101 series.*LIMIT_EXCEEDED/);
  const { availableSeries } = await comparisonOf(server, { experiments }, "availableSeries { id }");
  const series = availableSeries.slice(-2).map((one) => one.id);
  expect((await comparisonOf(server, { experiments, series }, "countedRuns")).countedRuns).toBe(2);
});

test("nothing that members share belongs to whoever came first", async (context) => {
  needsData(context);
  const open = await startServer({ workers: 0 });
  const add = async (by, name, role) =>
    open.as(
      (await by.gql(`mutation { addMember(name: "${name}", role: ${role}) { secret } }`)).addMember.secret,
    );
  const admin = await add(open, "admin", "ADMIN");
  const [first, second] = [await add(admin, "first", "MEMBER"), await add(admin, "second", "MEMBER")];
  const upload = async (member, body) => (await member.fetch("/imports", { method: "POST", body })).json();

  const published = await upload(
    first,
    readFileSync(join(dataFolder, "results/m1-er0/arp_25_42/greedynn-euclidean.csv.xz")),
  );
  expect(await first.refusal(`mutation { deleteExperiment(id: ${published.experimentId}) }`)).toMatchObject({
    code: "FORBIDDEN",
  });

  const reproduce = async (member) =>
    (
      await member.gql(
        'mutation { reproducePaper(input: { algorithms: ["rs"], repetitions: 1 }) { id canManage counts { queued } } }',
      )
    ).reproducePaper;
  await first.gql(`mutation { cancelExperiment(id: ${(await reproduce(first)).id}) { id } }`);
  expect(await reproduce(second)).toMatchObject({ canManage: true, counts: { queued: 10 } });

  const file = JSON.parse(exported);
  await upload(first, JSON.stringify({ ...file, runs: file.runs.slice(0, 1), runCount: 1 }));
  expect(await upload(second, exported)).toMatchObject({ addedRuns: 6 });
  expect(await upload(second, exported)).toMatchObject({ addedRuns: 0, knownRuns: 6 });
});

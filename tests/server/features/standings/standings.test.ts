import { beforeAll, expect, test } from "vitest";
import { Random } from "../../../../shared/random/random.ts";
import { comparisonOf, externalRuns } from "../../../support/exchange.ts";
import { needsData } from "../../../support/published-data.ts";
import { startServer } from "../../../support/service.ts";
import { updateExperiment } from "../../../support/team.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});

const standingsOf = async (input, fields) =>
  (await server.gql(`query ($input: StandingsInput) { standings(input: $input) { ${fields} } }`, { input }))
    .standings;
async function ran(algorithm, instances, more = {}) {
  const algorithms = [typeof algorithm === "string" ? { algorithm } : algorithm];
  const id = await server.start({ algorithms, instances, budget: 6, repetitions: 4, ...more });
  await server.finished(id);
  return id;
}
const BOTH = ["demo:9_1", "demo:9_2"];

test("an empty installation has empty standings", async () => {
  expect(await standingsOf(null, "summary series { id }")).toEqual({
    summary: "No run has completed yet.",
    series: [],
  });
});

test("standings are the comparison of all that ran on equal terms, and count what they leave out", async () => {
  const equal = [
    await ran("fat-rls", BOTH),
    await ran("rs", [BOTH[0]]),
    await ran("rs", [BOTH[1], "demo:5_1"]),
  ];
  await ran("fat-rls", BOTH, { repetitions: 2 });
  await ran("fat-ea", BOTH, { budget: 7 });
  await ran("fat-ea", BOTH, { objective: "arp-2024" });
  await ran({ algorithm: "fat-rls", informed: true }, BOTH);
  await updateExperiment(server, await ran({ algorithm: "fat-rls", parameters: { beta: 3 } }, BOTH), {
    archived: true,
  });
  await ran({ algorithm: "fat-rls", parameters: { beta: 4 } }, [BOTH[0]]);
  await externalRuns(server, new Random(1), { budget: 6, lengths: [6, 6, 2] });

  const fields =
    "summary table(kind: RANKS, format: CSV) rows { instance cells { runs mean arpd test { pValue } } }";
  const input = { instances: BOTH, budget: 6 };
  expect(await standingsOf(input, fields)).toEqual(
    await comparisonOf(server, { experiments: equal, instances: BOTH }, fields),
  );
  const { leftOut, caveats, series, query } = await standingsOf(
    input,
    "query leftOut { archived incomplete beyondLimit } caveats series { label variants { experiment { id } } }",
  );
  expect(leftOut).toEqual({ archived: 1, incomplete: 2, beyondLimit: 0 });
  expect(caveats).toEqual([expect.stringMatching(/^Left out: 1 archived entry and 2 incomplete entries/)]);
  expect(series.flatMap(({ variants }) => variants.map(({ experiment }) => experiment.id))).toEqual(equal);
  expect((await server.gql(query)).standings.caveats).toEqual(caveats);

  // A program with a cancelled run stays out even where it has run every instance.
  const one = await standingsOf(
    { instances: ["DEMO:9_1"], budget: 6 },
    "series { label } leftOut { incomplete }",
  );
  expect(one).toEqual({
    series: ["FAT-RLS", "RS", "FAT-RLS (beta=4)"].map((label) => ({ label })),
    leftOut: { incomplete: 1 },
  });
  await expect(standingsOf({ instances: ["demo:9-1"] }, "summary")).rejects.toThrow("Did you mean");
});

test("of too many entries, those with the lowest means stay, with the built-in defaults", async () => {
  const instances = ["demo:12_5"];
  const sweeps = [];
  for (const from of [2, 32]) {
    const beta = Array.from({ length: 30 }, (_, at) => from + at);
    sweeps.push(
      await ran({ algorithm: "fat-rls", parameters: { beta } }, instances, {
        repetitions: 1,
        budget: 30,
        seed: from,
      }),
    );
  }
  await ran("rs", instances, { repetitions: 1, budget: 30 });
  const { series, rows, leftOut } = await standingsOf(
    { instances },
    "series { label } rows { cells { mean } } leftOut { beyondLimit }",
  );
  const values = (await Promise.all(sweeps.map((id) => server.runs(id))))
    .flat()
    .map(({ bestValue }) => bestValue);
  const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
  expect([series.length, series[0].label, leftOut.beyondLimit]).toEqual([50, "RS", 11]);
  expect(ascending(rows[0].cells.slice(1).map(({ mean }) => mean))).toEqual(ascending(values).slice(0, 49));
});

test("they open on the paper's benchmark once there are such runs", async (context) => {
  needsData(context);
  expect((await standingsOf(null, "availableInstances")).availableInstances).toEqual(["demo:12_5"]);
  const paper = [10, 15, 20, 25, 30].flatMap((size) => [`${size}_42`, `${size}_73`]);
  await ran("fat-rls", paper.toReversed(), { budget: 400, repetitions: 1 });
  expect(await standingsOf(null, "availableInstances evaluations setting")).toEqual({
    availableInstances: paper,
    evaluations: 400,
    setting: "UNINFORMED",
  });
});

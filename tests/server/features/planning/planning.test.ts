import { beforeAll, expect, test } from "vitest";
import { jsonLines, runCli } from "../../../support/cli.ts";
import { until } from "../../../support/client.ts";
import { startServer } from "../../../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});

const PLAN = "mutation ($input: PlanTourInput!) { planTour(input: $input) { experiment { id } } }";
const FIELDS =
  "id status objective evaluations legsSolved work proved bestValue bestTour variant { label budget } experiment { id }";
const start = async (input) => (await server.gql(PLAN, { input })).planTour.experiment.id;
const plan = async (input) => (await server.finished(await start(input), FIELDS))[0];
const leaderboard = async (name, objective) =>
  (
    await server.gql(
      `{ instance(name: "${name}") { leaderboard(objective: "${objective}") { id variant { label } } } }`,
    )
  ).instance.leaderboard;

test("a timed plan costs legs and no evaluations, and its work repeats it, on the command line too", async () => {
  const run = await plan({ instance: "demo:14_1", seconds: 0.5 });
  expect(run).toMatchObject({
    status: "COMPLETED",
    evaluations: 0,
    proved: false,
    variant: { label: "Beam search, 0.5 s", budget: null },
  });
  expect(run.legsSolved).toBeGreaterThan(14);
  expect(Number((await runCli(["evaluate", "demo:14_1"], { input: run.bestTour.join(" ") })).stdout)).toBe(
    run.bestValue,
  );
  expect(await plan({ instance: "demo:14_1", work: run.work })).toMatchObject({
    bestValue: run.bestValue,
    bestTour: run.bestTour,
    legsSolved: run.legsSolved,
  });
  expect(
    jsonLines((await runCli(["plan", "demo:14_1", "--work", String(run.work), "--json"])).stdout),
  ).toMatchObject([{ value: run.bestValue, tour: run.bestTour }]);
});

test("each objective has its own leaderboard, and the planner stays out of comparisons", async () => {
  const algorithms = [
    { algorithm: "gnn" },
    { algorithm: "beam", parameters: { seconds: 0.1 } },
    { algorithm: "rs" },
  ];
  const experiment = await server.start({ instances: ["demo:7_2"], algorithms, repetitions: 2, budget: 3 });
  const [greedy] = await server.finished(experiment, FIELDS);
  const { comparison } = await server.gql(
    `{ comparison(input: { experiments: [${experiment}] }) { series { label } excluded { algorithm } } }`,
  );
  expect(comparison).toEqual({
    series: [{ label: "GNN" }, { label: "RS" }],
    excluded: [{ algorithm: "beam" }],
  });

  const exact = await plan({ instance: "demo:7_2", mode: "EXACT", seconds: 3600 });
  expect(exact).toMatchObject({ proved: true, objective: "arp-2022" });
  const { retimeRun } = await server.gql(`mutation { retimeRun(id: ${greedy.id}) { experiment { id } } }`);
  const [retimed] = await server.finished(retimeRun.experiment.id, FIELDS);
  expect(retimed).toMatchObject({ objective: "free-timing", bestTour: greedy.bestTour });
  expect(retimed.bestValue).toBeLessThan(greedy.bestValue);

  const benchmark = await leaderboard("demo:7_2", "arp-2022");
  expect(benchmark.map((run) => run.variant.label).sort()).toEqual([
    "Beam search, 0.1 s",
    "Exact",
    "GNN",
    "RS",
  ]);
  expect((await server.gql(`{ run(id: ${benchmark[0].id}) { bestValue } }`)).run.bestValue).toBe(
    exact.bestValue,
  );
  expect(await leaderboard("demo:7_2", "free-timing")).toEqual([
    { id: retimed.id, variant: { label: "Retimed" } },
  ]);
});

test("a plan that is stopped keeps its best tour, and its place", async () => {
  const id = await start({ instance: "demo:25_3", mode: "FREE_TIMING", seconds: 3600 });
  await until(async () => (await server.runs(id))[0].bestValue);
  await server.gql(`mutation { cancelExperiment(id: ${id}) { id } }`);
  const [run] = await server.runs(id);
  expect([run.status, run.legs.length]).toEqual(["CANCELLED", 25]);
  expect(await leaderboard("demo:25_3", "free-timing")).toMatchObject([{ id: run.id }]);
});

test.each([
  [{ instance: "demo:30_1", mode: "EXACT" }, "LIMIT_EXCEEDED", "mode"],
  [{ instance: "demo:5_1", seconds: 0 }, "BAD_USER_INPUT", "seconds"],
  [{ instance: "nowhere" }, "UNKNOWN_INSTANCE", "instance"],
])("%j is refused", async (input, code, field) => {
  expect(await server.refusal(PLAN, { input })).toMatchObject({ code, field });
});

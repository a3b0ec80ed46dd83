import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { jsonLines, runCli, scratchDir } from "../../../support/cli.ts";
import { until } from "../../../support/client.ts";
import { holdRuns, underWay } from "../../../support/hold.ts";
import { dataFolder, needsData } from "../../../support/published-data.ts";
import { sql, startServer } from "../../../support/service.ts";

const hold = holdRuns();
let server;
let twoWorkers;
beforeAll(async () => {
  hold.release();
  [server, twoWorkers] = await Promise.all([
    startServer({ env: { ...hold.env, ARPLAB_DATA_SOURCE: scratchDir() } }),
    startServer({ workers: 2, env: { ARPLAB_DATA_SOURCE: dataFolder ?? scratchDir() } }),
  ]);
});
afterEach(hold.release);

const mutate = (name, id, rest = "") =>
  server.gql(`mutation { ${name}(id: ${id} ${rest}) ${name.startsWith("delete") ? "" : "{ status }"} }`);

test("an experiment is instances × algorithms × repetitions, and a deterministic algorithm runs once", async () => {
  const algorithms = [
    { algorithm: "fat-rls", informed: true, parameters: { beta: 2 } },
    { algorithm: "gnn" },
  ];
  const runs = await server.finished(
    await server.start({
      instances: ["demo:6_1", "demo:7_1"],
      algorithms,
      repetitions: 2,
      seed: 5,
      budget: 30,
    }),
  );
  expect(
    runs.map((run) => [run.instance.name, run.variant.label, run.seed, run.evaluations, run.status]),
  ).toEqual([
    ["demo:6_1", "FAT-RLS informed (beta=2)", 5, 30, "COMPLETED"],
    ["demo:6_1", "GNN", 5, 1, "COMPLETED"],
    ["demo:7_1", "FAT-RLS informed (beta=2)", 5, 30, "COMPLETED"],
    ["demo:7_1", "GNN", 5, 1, "COMPLETED"],
    ["demo:6_1", "FAT-RLS informed (beta=2)", 6, 30, "COMPLETED"],
    ["demo:7_1", "FAT-RLS informed (beta=2)", 6, 30, "COMPLETED"],
  ]);
});

test("a seed gives the identical result from the CLI and the service, with one worker or two", async () => {
  const ids = ["fat-rls", "fat-ea", "cego", "umm", "rs", "leg-gp"];
  const input = {
    instances: ["demo:12_7"],
    algorithms: ids.map((algorithm) => ({ algorithm })),
    repetitions: 3,
    budget: 30,
    objective: "arp-2024",
  };
  const expected = [];
  for (const id of ids) {
    const { stdout } = await runCli([
      "solve",
      "demo:12_7",
      "--algorithm",
      id,
      "--runs",
      "3",
      "--budget",
      "30",
      "--objective",
      "arp-2024",
      "--json",
    ]);
    expected.push(
      ...jsonLines(stdout).map(({ algorithm, seed, value, tour, legs }) => [
        `${algorithm} ${seed}`,
        { value, tour, legs },
      ]),
    );
  }
  for (const service of [server, twoWorkers]) {
    const runs = await service.finished(await service.start(input));
    const actual = runs.map((run) => [
      `${run.variant.algorithm} ${run.seed}`,
      { value: run.bestValue, tour: run.bestTour, legs: run.legs },
    ]);
    expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(expected));
  }
});

test("a benchmark instance gives the same result from the CLI and the service", async (context) => {
  needsData(context);
  const [run] = await twoWorkers.finished(
    await twoWorkers.start({ instances: ["30_42"], algorithms: [{ algorithm: "fat-rls" }] }),
  );
  const [line] = jsonLines((await runCli(["solve", "30_42", "--algorithm", "fat-rls", "--json"])).stdout);
  expect([run.bestValue, run.bestTour, run.evaluations]).toEqual([line.value, line.tour, 400]);
});

describe("bad input is refused with a code and a field, and stores nothing", () => {
  const stored = () =>
    sql(
      server.databaseUrl,
      `SELECT (SELECT count(*) FROM "Experiment") e, (SELECT count(*) FROM "Instance") i, (SELECT count(*) FROM "Run") r`,
    );
  const rs = { algorithm: "rs" };
  test.each([
    [{ instances: ["demo:9_99", "nowhere"] }, "UNKNOWN_INSTANCE", "instances.1", /"nowhere".*30_42/],
    [{ instances: ["other:5_1"] }, "UNKNOWN_INSTANCE", "instances.0", /other:5_1/],
    [{ instances: ["30_42"] }, "CATALOG_MISSING", "instances.0", /GTOC 11.*demo:30_42/],
    [{ instances: ["demo:1001_1"] }, "LIMIT_EXCEEDED", "instances.0", /1 to 1,000/],
    [{ instances: [] }, "BAD_USER_INPUT", "instances", /at least one/],
    [{ instances: ["demo:5_1", "demo:5_1"] }, "BAD_USER_INPUT", "instances.1", /twice/],
    [
      { algorithms: [rs, { algorithm: "ga" }] },
      "UNKNOWN_ALGORITHM",
      "algorithms.1.algorithm",
      /"ga".*fat-rls/,
    ],
    [{ algorithms: [rs, rs] }, "BAD_USER_INPUT", "algorithms.1", /label of its own/],
    [
      { algorithms: [{ ...rs, informed: true }] },
      "BAD_USER_INPUT",
      "algorithms.0.informed",
      /no informed setting/,
    ],
    [
      { algorithms: [{ algorithm: "fat-rls", parameters: { beta: 0 } }] },
      "BAD_USER_INPUT",
      "algorithms.0.parameters.beta",
      /from 1 to/,
    ],
    [
      { algorithms: [{ algorithm: "fat-rls", parameters: { gamma: 1 } }] },
      "BAD_USER_INPUT",
      "algorithms.0.parameters",
      /"gamma".*beta/,
    ],
    [{ budget: 0 }, "BAD_USER_INPUT", "budget", /from 1 to/],
    [{ budget: 1_000_001 }, "LIMIT_EXCEEDED", "budget", /1,000,000/],
    [
      { budget: 100_000, algorithms: [{ algorithm: "cego" }] },
      "LIMIT_EXCEEDED",
      "budget",
      /CEGO takes a budget of at most/,
    ],
    [{ repetitions: 0 }, "BAD_USER_INPUT", "repetitions", /from 1 to/],
    [
      { repetitions: 60_000, instances: ["demo:5_1", "demo:5_2"] },
      "LIMIT_EXCEEDED",
      "repetitions",
      /120,000 runs/,
    ],
    [{ repetitions: 1000, budget: 1_000_000 }, "LIMIT_EXCEEDED", "repetitions", /legs/],
    [
      { algorithms: [{ algorithm: "beam", parameters: { seconds: 86_400 } }] },
      "LIMIT_EXCEEDED",
      "repetitions",
      /seconds of planning/,
    ],
    [{ seed: 2 ** 31 - 1, repetitions: 2 }, "LIMIT_EXCEEDED", "seed", /whole number/],
    [{ objective: "free-timing" }, "BAD_USER_INPUT", "objective", /arp-2022 or arp-2024/],
    [{ name: "  " }, "BAD_USER_INPUT", "name", /empty/],
    [{ notes: "a\0b" }, "BAD_USER_INPUT", "notes", /NUL/],
  ])("%j", async (change, code, field, message) => {
    const before = await stored();
    const input = { name: "bad", instances: ["demo:9_99"], algorithms: [rs], ...change };
    const refusal = await server.refusal(
      "mutation ($input: StartExperimentInput!) { startExperiment(input: $input) { id } }",
      { input },
    );
    expect(refusal).toEqual({ code, field, message: expect.stringMatching(message) });
    expect(await stored()).toEqual(before);
  });
});

test("cancelling stops a running run, keeps its best tour and frees its thread", async () => {
  hold.engage();
  const id = await server.start({ instances: ["demo:40_1"], repetitions: 3 });
  await underWay(server, id);
  expect((await mutate("cancelExperiment", id)).cancelExperiment.status).toBe("CANCELLED");
  const cancelled = await server.runs(id);
  expect(cancelled.map((run) => [run.status, run.bestTour?.length])).toEqual([
    ["CANCELLED", 40],
    ["CANCELLED", undefined],
    ["CANCELLED", undefined],
  ]);
  // The server has one thread, so this starts only if the held run has let go of it.
  const next = await server.start({});
  await underWay(server, next);
  hold.release();
  expect(await server.finished(next)).toMatchObject([{ status: "COMPLETED" }]);
  expect(await server.runs(id)).toEqual(cancelled);
});

test("a small experiment does not wait behind a huge one", async () => {
  hold.engage();
  const huge = await server.start({ repetitions: 5000 });
  await until(async () => (await server.experiment(huge)).counts.running === 1);
  const { experiment } = await server.gql(`{ experiment(id: ${huge}) { secondsLeft } }`);
  expect(experiment.secondsLeft).toBeGreaterThan(0);

  const small = await server.start({ repetitions: 5 });
  hold.release();
  await server.finished(small);
  const [{ ahead }] = await sql(
    server.databaseUrl,
    `SELECT count(*)::int AS ahead FROM "Run"
    WHERE "experimentId" = $1 AND "startedAt" < (SELECT max("startedAt") FROM "Run" WHERE "experimentId" = $2)`,
    [huge, small],
  );
  // Four runs share a priority, and the small experiment's last has the second.
  expect(ahead).toBeLessThanOrEqual(8);

  await mutate("deleteExperiment", huge);
  expect(await server.refusal(`mutation { cancelExperiment(id: ${huge}) { id } }`)).toMatchObject({
    code: "NOT_FOUND",
    field: "id",
  });
});

test("cancelled runs are retried only if that is asked for", async () => {
  hold.engage();
  const id = await server.start({ budget: 50, repetitions: 2 });
  await underWay(server, id);
  await mutate("cancelExperiment", id);
  expect((await mutate("retryExperiment", id)).retryExperiment.status).toBe("CANCELLED");
  await mutate("retryExperiment", id, "includeCancelled: true");
  hold.release();
  expect(await server.finished(id, "status evaluations")).toEqual(
    Array(2).fill({ status: "COMPLETED", evaluations: 50 }),
  );
});

test("names and notes stay text, and are searched as text", async () => {
  const name = `100%_sure'); DROP TABLE "Run"; --`;
  const id = await server.start({ name: "100 unsure" });
  await server.finished(await server.start({ name: "100 unsure" }));
  await server.finished(id);
  const update =
    "mutation ($id: ID!, $input: UpdateExperimentInput!) { updateExperiment(id: $id, input: $input) { id } }";
  await server.gql(update, { id, input: { name, notes: "a\n<b>" } });
  const { experiments } = await server.gql(
    `{ experiments(filter: { search: "100%_SURE" }) { totalCount nodes { id name notes } } }`,
  );
  expect(experiments).toEqual({ totalCount: 1, nodes: [{ id, name, notes: "a\n<b>" }] });
});

test("the filter by status agrees with each experiment's own", async () => {
  hold.engage();
  const running = await server.start({});
  await until(
    async () =>
      (await server.experiment(running)).status === "RUNNING" &&
      (await server.gql("{ experiments(filter: { active: true }) { totalCount } }")).experiments
        .totalCount === 1,
  );
  await server.start({});
  const all = (await server.gql("{ experiments { nodes { id status } } }")).experiments.nodes;
  for (const status of ["QUEUED", "RUNNING", "COMPLETED", "FAILED", "CANCELLED"]) {
    const { experiments } = await server.gql(
      `{ experiments(filter: { status: ${status} }) { nodes { id status } } }`,
    );
    expect(experiments.nodes).toEqual(all.filter((experiment) => experiment.status === status));
  }
  await mutate("cancelExperiment", running);
});

test("asking for a draw stores nothing, and an unknown name or id is null", async () => {
  const data =
    await server.gql(`{ instance(name: "demo:3_77") { size synthetic asteroids { name } } none: instance(name: "x") { size }
    run(id: "abc") { id } experiment(id: 99999999999) { id } instances(filter: { search: "3_77" }) { totalCount } }`);
  expect(data).toMatchObject({
    instance: { size: 3, synthetic: true },
    none: null,
    run: null,
    experiment: null,
    instances: { totalCount: 0 },
  });
  expect(data.instance.asteroids).toHaveLength(3);
});

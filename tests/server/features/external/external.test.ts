import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { Problem } from "../../../../shared/problem/problem.ts";
import { Random } from "../../../../shared/random/random.ts";
import { demoInstance } from "../../../support/instances.ts";
import { startServer } from "../../../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
});

const random = new Random(1);
const tours = (count) => Array.from({ length: count }, () => random.permutation(6));
const OPEN = "mutation ($input: OpenExternalRunInput!) { openExternalRun(input: $input) { id } }";
const EVALUATE =
  "mutation ($run: ID!, $id: String!, $tours: [[Int!]!]!) { evaluateTours(run: $run, requestId: $id, tours: $tours) { values remaining } }";

async function open(budget, extra) {
  const { id: experiment } = (
    await server.gql(
      `mutation { createExternalExperiment(input: { name: "mine", budget: ${budget} }) { id } }`,
    )
  ).createExternalExperiment;
  const input = { experiment, instance: "demo:6_1", algorithm: "Mine", ...extra };
  const run = (await server.gql(OPEN, { input })).openExternalRun.id;
  return {
    experiment,
    run,
    input,
    send: async (id, sent) => (await server.gql(EVALUATE, { run, id, tours: sent })).evaluateTours,
  };
}

test("the server evaluates, counts the budget and records the trace", async () => {
  const { experiment, run, input, send } = await open(5);
  const problem = new Problem(demoInstance(6, 1));
  const sent = tours(5);
  const values = sent.map((tour) => problem.evaluate(tour));
  expect(await send("a", sent.slice(0, 1))).toEqual({ values: values.slice(0, 1), remaining: 4 });
  expect((await server.gql(OPEN, { input })).openExternalRun.id).toBe(run);
  expect(await server.refusal(EVALUATE, { run, id: "b", tours: sent })).toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("4 evaluations left"),
  });
  expect(
    await server.refusal(EVALUATE, { run, id: "b", tours: [sent[0], [0, 0, 1, 2, 3, 4]] }),
  ).toMatchObject({ code: "INVALID_TOUR", field: "tours.1" });
  expect(await send("b", sent.slice(1))).toEqual({ values: values.slice(1), remaining: 0 });
  expect(await server.refusal(EVALUATE, { run, id: "c", tours: [sent[0]] })).toMatchObject({
    code: "CONFLICT",
    field: "run",
  });

  const { value, tour, legs } = problem.solve(sent[values.indexOf(Math.min(...values))]);
  expect(
    await server.runs(
      experiment,
      "status bestValue bestTour legs { waitDays transitDays deltaVKmPerS } trace { tour }",
    ),
  ).toEqual([
    {
      status: "COMPLETED",
      bestValue: value,
      bestTour: tour,
      legs,
      trace: sent.map((one) => ({ tour: one })),
    },
  ]);
  const { comparison } = await server.gql(
    `{ comparison(input: { experiments: [${experiment}] }) { series { label } rows { cells { best } } } }`,
  );
  expect(comparison).toEqual({ series: [{ label: "Mine" }], rows: [{ cells: [{ best: value }] }] });
});

test("a retried request is charged once, even when the tries race", async () => {
  const { experiment, run, send } = await open(100);
  const batches = Array.from({ length: 6 }, () => tours(2));
  const answers = await Promise.all(
    [0, 1, 2].flatMap(() => batches.map((batch, index) => send(`r${index}`, batch))),
  );
  expect(answers.slice(6, 12).map(({ values }) => values)).toEqual(
    answers.slice(0, 6).map(({ values }) => values),
  );
  expect(await server.refusal(EVALUATE, { run, id: "r0", tours: batches[1] })).toMatchObject({
    code: "CONFLICT",
    field: "requestId",
  });
  await server.gql(`mutation { finishExternalRun(id: ${run}) { id } }`);
  const [stored] = await server.runs(experiment, "status evaluations bestValue trace { evaluation }");
  expect(stored).toMatchObject({
    status: "COMPLETED",
    evaluations: 12,
    bestValue: Math.min(...answers.flatMap(({ values }) => values)),
  });
  expect(stored.trace.map(({ evaluation }) => evaluation)).toEqual(
    Array.from({ length: 12 }, (_, step) => step + 1),
  );
});

test("cancelling stops a program that goes from run to run", async () => {
  const { experiment, input } = await open(100);
  await server.gql(`mutation { cancelExperiment(id: ${experiment}) { id } }`);
  expect(await server.refusal(OPEN, { input: { ...input, seed: 2 } })).toMatchObject({
    code: "CONFLICT",
    field: "experiment",
  });
});

test("an abandoned run ends by itself", async () => {
  const { experiment, run } = await open(100, { idleSeconds: 1 });
  expect(await server.finished(experiment, "status error")).toEqual([
    { status: "CANCELLED", error: "Abandoned: no tour came for 1 s." },
  ]);
  expect(await server.refusal(EVALUATE, { run, id: "late", tours: tours(1) })).toMatchObject({
    code: "CONFLICT",
    message: expect.stringContaining("Abandoned"),
  });
});

test.for([
  ["python3", "docs/examples/external_run.py"],
  [process.execPath, "node_modules/tsx/dist/cli.mjs", "docs/examples/external-run.ts"],
])("the example %s %s runs", async ([command, ...args], context) => {
  const { stdout } = await promisify(execFile)(command, args, {
    env: { ...process.env, ARPLAB_URL: server.url },
  }).catch((error) => {
    context.skip(error.code === "ENOENT", `${command} is not installed`);
    throw error;
  });
  const [, id, value] = /^run (\d+): (\S+)$/m.exec(stdout);
  expect((await server.gql(`{ run(id: ${id}) { status evaluations bestValue } }`)).run).toEqual({
    status: "COMPLETED",
    evaluations: 100,
    bestValue: Number(value),
  });
});

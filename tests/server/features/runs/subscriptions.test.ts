import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { follow, stalledSubscriber, until } from "../../../support/client.ts";
import { holdRuns } from "../../../support/hold.ts";
import { startServer, startWorker } from "../../../support/service.ts";

const hold = holdRuns();
let server;
let socket;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
  socket = server.socket();
});
afterEach(hold.release);
afterAll(() => socket.dispose());

const watchRun = (id) =>
  follow(socket, `subscription { runUpdated(id: ${id}) { status evaluations bestValue } }`);

test("a client sees a run wait, progress in another process, and end", async () => {
  const id = await server.start({ budget: 500 });
  const [{ id: runId }] = await server.runs(id);
  const run = watchRun(runId);
  const experiment = follow(socket, `subscription { experimentUpdated(id: ${id}) { status progress } }`);
  await until(() => run.events.length > 0 && experiment.events.length > 0);
  await startWorker(server.databaseUrl, { env: hold.env });
  await until(() => run.events.at(-1).evaluations > 0);
  hold.release();
  expect(await Promise.all([run.ended, experiment.ended])).toEqual([undefined, undefined]);

  const [final] = await server.runs(id, "status evaluations bestValue");
  expect(run.events[0]).toEqual({ status: "QUEUED", evaluations: 0, bestValue: null });
  expect(run.events.at(-1)).toEqual({ ...final, status: "COMPLETED", evaluations: 500 });
  const counts = run.events.map(({ evaluations }) => evaluations);
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  expect(counts.some((count) => count > 0 && count < 500)).toBe(true);
  expect([experiment.events[0], experiment.events.at(-1)]).toEqual([
    { status: "QUEUED", progress: 0 },
    { status: "COMPLETED", progress: 1 },
  ]);

  const late = watchRun(runId);
  await late.ended;
  expect(late.events).toEqual([final]);
});

test("a second server's subscribers hear of a cancellation made on the first", async () => {
  const other = (await startServer({ databaseUrl: server.databaseUrl, workers: 0 })).socket();
  hold.engage();
  const id = await server.start({});
  const [{ id: runId }] = await server.runs(id);
  const run = follow(other, `subscription { runUpdated(id: ${runId}) { status } }`);
  await until(() => run.events.at(-1)?.status === "RUNNING");
  await server.gql(`mutation { cancelRun(id: ${runId}) { id } }`);
  await run.ended;
  expect(run.events.at(-1)).toEqual({ status: "CANCELLED" });
  await other.dispose();
});

test("with keepOpen a subscription outlives the end, until the experiment is deleted", async () => {
  const id = await server.start({});
  const experiment = follow(
    socket,
    `subscription { experimentUpdated(id: ${id}, keepOpen: true) { name status } }`,
  );
  const cues = follow(socket, "subscription { changed }");
  await until(() => experiment.events.at(-1)?.status === "COMPLETED" && cues.events.length > 0);
  const before = cues.events.length;
  await server.gql(`mutation { updateExperiment(id: ${id}, input: { name: "renamed" }) { id } }`);
  await until(() => experiment.events.at(-1).name === "renamed" && cues.events.length > before);
  await server.gql(`mutation { deleteExperiment(id: ${id}) }`);
  expect(await experiment.ended).toMatchObject([{ extensions: { code: "NOT_FOUND" } }]);
});

test("an unknown id is a coded error", async () => {
  expect(await watchRun(424242).ended).toMatchObject([{ extensions: { code: "NOT_FOUND", field: "id" } }]);
});

test("of 200 subscribers, a stalled one holds up none of the others", async () => {
  hold.engage();
  const id = await server.start({ instances: ["demo:30_1"], repetitions: 40 });
  const heavy = "runs { nodes { legs { waitDays transitDays deltaVKmPerS } } }";
  const stalled = await stalledSubscriber(
    server,
    `subscription { experimentUpdated(id: ${id}) { ${heavy} } }`,
  );
  const query = `subscription { experimentUpdated(id: ${id}) { counts { completed } } }`;
  const subscribers = Array.from({ length: 199 }, () => follow(server.socket(), query));
  await until(() => subscribers.every(({ events }) => events.length > 0));
  hold.release();
  expect(await Promise.all(subscribers.map(({ ended }) => ended))).toEqual(Array(199).fill(undefined));
  expect(subscribers.map(({ events }) => events.at(-1).counts.completed)).toEqual(Array(199).fill(40));
  stalled.terminate();
});

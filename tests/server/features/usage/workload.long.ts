import { expect, test } from "vitest";
import { card, openPage, textOf } from "../../../support/browser.ts";
import { until } from "../../../support/client.ts";
import { holdRuns } from "../../../support/hold.ts";
import { readDesign, startDesign } from "../../../support/searches.ts";
import { startServer } from "../../../support/service.ts";

const HOUR = 3600;

test("a design that holds the only thread shows everywhere, and external runs wait for no worker", async (context) => {
  const server = await startServer({ env: holdRuns().env });
  const { secret: token } = (await server.gql('mutation { addMember(name: "ann", role: ADMIN) { secret } }'))
    .addMember;
  const ann = server.as(token);
  const bob = await ann.addMember("bob");
  const design = await startDesign(ann, { name: "Survey", seconds: HOUR });
  await until(async () => (await readDesign(ann, design)).tours.length > 0);
  const page = await openPage(context, server, "/", { token });
  await textOf(card(page, "Running now")).toMatch(/Survey by ann\s+A design\s+Searching/);
  await textOf(card(page, "Workers")).toContain("1 of 1 thread busy");

  const waiting = await startDesign(ann, { name: "Later", seconds: 1 });
  const id = await bob.start({ name: "Short", repetitions: 3, budget: 5 });
  const external = await bob.gql('mutation { createExternalExperiment(input: { name: "Own" }) { id } }');
  await bob.gql(`mutation { queueExternalRuns(input: {
    experiment: ${external.createExternalExperiment.id}, algorithm: "own", instances: ["demo:8_1"], repetitions: 50 }) }`);

  const { workload, experiment } = await bob.gql(`{ experiment(id: ${id}) { secondsLeft }
    workload { nodes { running paused queued owner { name } experiment { id } design { id } } } }`);
  const idle = { running: 0, paused: 0, queued: 0, experiment: null, design: null };
  expect(workload.nodes).toEqual([
    { ...idle, owner: { name: "ann" }, design: { id: design }, running: 1 },
    { ...idle, owner: { name: "bob" }, experiment: { id }, queued: 3 },
    { ...idle, owner: { name: "ann" }, design: { id: waiting }, queued: 1 },
  ]);
  expect(experiment.secondsLeft / HOUR).toBeCloseTo(1, 1);
  expect((await (await bob.fetch("/metrics")).text()).split("\n")).toEqual(
    expect.arrayContaining([
      "arplab_queue_depth 4",
      'arplab_runs{status="queued"} 53',
      'arplab_designs{status="running"} 1',
      'arplab_designs{status="queued"} 1',
      "arplab_busy_threads 1",
    ]),
  );
  await textOf(card(page, "Running now")).toMatch(
    /Short by bob\s+0 of 3 runs done · 3 waiting\s+About \d+ min left\s+Later by ann\s+A design\s+Waiting for a thread\s+Own by bob/,
  );
});

test("the time left allows for another member's experiment", async () => {
  // The worker's thread is held, so nothing is measured, and both estimates rest on the same guess.
  const server = await startServer({ workers: 2, env: holdRuns().env });
  const ann = await server.addMember("ann", "ADMIN");
  const work = { repetitions: 1000, budget: 400 };
  const id = await ann.start(work);
  const left = async () =>
    (await ann.gql(`{ experiment(id: ${id}) { secondsLeft } }`)).experiment.secondsLeft;
  const alone = await left();
  await (await ann.addMember("bob")).start({ ...work, repetitions: 3000 });
  expect((await left()) / alone).toBeCloseTo(2, 1);
});

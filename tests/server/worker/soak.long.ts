import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { solve } from "../../../server/app/library.ts";
import { Random } from "../../../shared/random/random.ts";
import { until } from "../../support/client.ts";
import { holdRuns } from "../../support/hold.ts";
import { demoInstance } from "../../support/instances.ts";
import { endedDesign, startDesign, startPlan } from "../../support/searches.ts";
import { sql, startServer, startWorker } from "../../support/service.ts";

const [RUNS, KILLS, BUDGET] = [2000, 20, 20];
const WORK = 60;

test("2,000 runs, 20 designs and 20 plans through 20 random kills: none is lost, doubled or left running", async () => {
  const server = await startServer({ workers: 0 });
  const id = await server.start({ instances: ["demo:8_1"], repetitions: RUNS, budget: BUDGET });
  const count = async (rows) => (await sql(server.databaseUrl, `SELECT count(*)::int FROM ${rows}`))[0].count;
  const completed = () => count(`"Run" WHERE status = 'COMPLETED' AND "experimentId" = ${id}`);
  const search = async (seed) => ({
    design: await startDesign(server, { work: WORK, seed }),
    plan: await startPlan(server, { instance: "demo:20_1", work: WORK, seed }),
  });
  const outcome = async ({ design, plan }) => {
    const { status, tours } = await endedDesign(server, design);
    const plans = await server.finished(plan, "status bestValue bestTour");
    return { status, tours: tours.map(({ value, rows, run }) => [value, rows, run.status]), plans };
  };
  const searches = [];
  const random = new Random(1);

  // However late a kill comes, 20 workers of 3 threads leave a quarter of the runs undone.
  const { env } = holdRuns({ after: 25 });
  for (let kill = 0; kill < KILLS; kill++) {
    const before = await completed();
    searches.push(await search(kill));
    const worker = await startWorker(server.databaseUrl, { workers: 3, env });
    await until(async () => (await completed()) > before, { intervalMs: 10 });
    await sleep(random.integer(60));
    await worker.stop("SIGKILL");
  }
  expect(await completed(), "every kill came while there was work").toBeLessThan(RUNS);
  await Promise.all([startWorker(server.databaseUrl, { workers: 2 }), startWorker(server.databaseUrl)]);

  const runs = await server.finished(id, "status seed attempt bestValue");
  const instance = demoInstance(8, 1);
  const expected = Array.from({ length: RUNS }, (_, run) => [
    "COMPLETED",
    run + 1,
    solve(instance, "rs", { budget: BUDGET, seed: run + 1 }).value,
  ]);
  expect(runs.map(({ status, seed, bestValue }) => [status, seed, bestValue])).toEqual(expected);
  expect(runs.filter(({ attempt }) => attempt > 1).length).toBeGreaterThan(0);
  expect(
    await sql(
      server.databaseUrl,
      'SELECT count(DISTINCT "runId")::int AS runs, sum(octet_length("values") / 8)::int AS evaluations FROM "TraceChunk"',
    ),
  ).toEqual([{ runs: RUNS, evaluations: RUNS * BUDGET }]);

  // The same searches, undisturbed, must end the same.
  const survivors = await Promise.all(searches.map(outcome));
  expect(await count(`"Experiment" WHERE kind = 'PLAN'`)).toBe(2 * KILLS);
  expect(await count('"Design" WHERE failures > 0')).toBeGreaterThan(0);
  expect(await count(`"Run" WHERE failures > 0 AND "experimentId" <> ${id}`)).toBeGreaterThan(0);
  expect(survivors).toMatchObject(
    Array(KILLS).fill({ status: "COMPLETED", plans: [{ status: "COMPLETED" }] }),
  );
  expect(survivors).toEqual(await Promise.all(searches.map(async (_, seed) => outcome(await search(seed)))));
});

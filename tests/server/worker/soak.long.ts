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
/** Work is given up after 8 losses, so all is left to finish before anything can have had that many. */
const KILLS_PER_ROUND = 5;
const RUNS_PER_ROUND = (RUNS * KILLS_PER_ROUND) / KILLS;

test("2,000 runs, 20 designs and 20 plans through 20 random kills: none is lost, doubled or left running", async () => {
  const server = await startServer({ workers: 0 });
  const count = async (rows) => (await sql(server.databaseUrl, `SELECT count(*)::int FROM ${rows}`))[0].count;
  const completed = () => count(`"Run" WHERE status = 'COMPLETED' AND evaluations = ${BUDGET}`);
  const search = async (seed) => ({
    design: await startDesign(server, { work: WORK, seed }),
    plan: await startPlan(server, { instance: "demo:20_1", work: WORK, seed }),
  });
  const outcome = async ({ design, plan }) => {
    const { status, error, tours } = await endedDesign(server, design);
    const plans = await server.finished(plan, "status error bestValue bestTour");
    return { status, error, tours: tours.map(({ value, rows, run }) => [value, rows, run.status]), plans };
  };
  const [searches, runs] = [[], []];
  const random = new Random(1);
  const expireLeases = () =>
    sql(
      server.databaseUrl,
      ["Run", "Design"]
        .map((table) => `UPDATE "${table}" SET "leaseUntil" = now() WHERE status = 'RUNNING';`)
        .join(""),
    );

  // However late a kill comes, 5 workers of 3 threads leave some of a round's runs undone.
  const { env } = holdRuns({ after: 15 });
  while (searches.length < KILLS) {
    const id = await server.start({ repetitions: RUNS_PER_ROUND, seed: runs.length + 1, budget: BUDGET });
    for (let kill = 0; kill < KILLS_PER_ROUND; kill++) {
      const before = await completed();
      searches.push(await search(searches.length));
      const worker = await startWorker(server.databaseUrl, { workers: 3, env });
      await until(async () => (await completed()) > before, { intervalMs: 10 });
      await sleep(random.integer(60));
      await worker.stop("SIGKILL");
      // The last worker's leases run out by themselves.
      if (searches.length < KILLS) await expireLeases();
    }
    expect(await completed(), "every kill came while there was work").toBeLessThan(
      runs.length + RUNS_PER_ROUND,
    );
    const calm = await startWorker(server.databaseUrl, { workers: 2 });
    runs.push(...(await server.finished(id, "status seed attempt bestValue")));
    await Promise.all(searches.slice(-KILLS_PER_ROUND).map(outcome));
    if (searches.length < KILLS) await calm.stop();
  }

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
  expect(await count(`"Run" WHERE failures > 0 AND work IS NOT NULL`)).toBeGreaterThan(0);
  expect(survivors).toMatchObject(
    Array(KILLS).fill({ status: "COMPLETED", error: null, plans: [{ status: "COMPLETED", error: null }] }),
  );
  expect(survivors).toEqual(await Promise.all(searches.map(async (_, seed) => outcome(await search(seed)))));
});

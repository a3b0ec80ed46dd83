// What runs, plans and designs all go through, with real processes.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { runMigrations } from "graphile-worker";
import { describe, test } from "vitest";
import { solve } from "../../../server/app/library.ts";
import { QUEUE_OPTIONS } from "../../../server/platform/database/queue-options.ts";
import { runCli, scratchDir } from "../../support/cli.ts";
import { until } from "../../support/client.ts";
import { holdRuns, underWay } from "../../support/hold.ts";
import { demoInstance } from "../../support/instances.ts";
import { endedDesign, readDesign, startDesign, startPlan } from "../../support/searches.ts";
import { createDatabase, sql, startServer, startWorker } from "../../support/service.ts";

const AN_HOUR = { seconds: 3600 };

/** Each has a best value, which a held attempt at its first report is far from. */
const KINDS = {
  design: {
    table: "Design",
    start: (server) => startDesign(server, { ...AN_HOUR, visit: 5, rows: null }),
    best: `(snapshot->'tours'->0->>'value')::float`,
    progress: `(snapshot->>'progress')::float`,
    hamper: `UPDATE "Design" SET request = request || '{"rows": [1, 2, 3, 4, 5], "settings": {"seed": 1, "seconds": 2}}'`,
    stop: async (server) =>
      (await server.gql("mutation { stopDesign(id: 1) { tours { run { bestValue } } } }")).stopDesign.tours[0]
        .run.bestValue,
  },
  plan: {
    table: "Run",
    start: (server) => startPlan(server, { ...AN_HOUR, instance: "demo:40_1" }),
    best: '"bestValue"',
    progress: "progress",
    hamper: `UPDATE "Variant" SET parameters = '{"seconds": 0.001}'`,
    stop: async (server) =>
      (await server.gql("mutation { cancelRun(id: 1) { bestValue } }")).cancelRun.bestValue,
  },
};

describe.concurrent("the life cycle", () => {
  test.for([
    ["design", "is stopped"],
    ["design", "ends worse"],
    ["design", "fails"],
    ["plan", "is stopped"],
    ["plan", "ends worse"],
  ])("after SIGTERM a %s keeps its best, also if the next attempt %s", async ([name, fate], { expect }) => {
    const kind = KINDS[name];
    const server = await startServer({ workers: 0 });
    const run = (text) => sql(server.databaseUrl, text);
    const row = async () =>
      (
        await run(
          `SELECT status, attempt, failures, ${kind.best} AS best, ${kind.progress} AS progress FROM "${kind.table}"`,
        )
      )[0];
    const first = await startWorker(server.databaseUrl);
    await kind.start(server);
    const early = await until(async () => (await row()).best);
    await until(async () => (await row()).best < early);
    await first.stop();
    const { best } = await row();
    expect(await row()).toMatchObject({ status: "QUEUED", failures: 0, progress: 0 });
    expect(best).toBeLessThan(early);

    if (fate === "is stopped") {
      await startWorker(server.databaseUrl, { env: holdRuns().env });
      await until(async () => (await row()).progress > 0);
      return expect(await kind.stop(server)).toBe(best);
    }
    await run(fate === "fails" ? `UPDATE "Design" SET "catalogName" = 'deleted'` : kind.hamper);
    await startWorker(server.databaseUrl);
    const [stored] = await until(async () => {
      const runs = await run(`SELECT "bestValue" FROM "Run" WHERE status = 'COMPLETED' ORDER BY id`);
      return runs.length > 0 && runs;
    });
    expect([stored.bestValue, (await row()).status]).toEqual([
      best,
      fate === "fails" ? "FAILED" : "COMPLETED",
    ]);
  });

  test("searches that hold every thread pause for short runs, and go on in the same attempt", async ({
    expect,
  }) => {
    const server = await startServer({ workers: 2 });
    const design = await startDesign(server, AN_HOUR);
    const plan = await startPlan(server, { ...AN_HOUR, instance: "demo:40_1" });
    await until(
      async () =>
        (await readDesign(server, design)).tours.length > 0 && (await server.runs(plan))[0].bestValue,
    );
    const short = await server.finished(await server.start({ repetitions: 20, budget: 20 }));
    expect(short.map(({ bestValue }) => bestValue)).toEqual(
      short.map(({ seed }) => solve(demoInstance(8, 1), "rs", { budget: 20, seed }).value),
    );

    const work = async () => [
      (await readDesign(server, design)).work,
      (await server.runs(plan, "work"))[0].work,
    ];
    const before = await work();
    await until(async () => (await work()).every((steps, at) => steps > before[at]));
    // With four on two threads, some are paused when the server stops.
    await Promise.all([startDesign(server, AN_HOUR), startDesign(server, AN_HOUR)]);
    const searches = (where) =>
      sql(
        server.databaseUrl,
        `SELECT status, attempt FROM "Design" WHERE ${where} UNION ALL SELECT status, attempt FROM "Run" WHERE id = 1 AND ${where}`,
      );
    await until(async () => (await searches(`status = 'RUNNING' AND "workerId" IS NULL`)).length === 2);
    expect(await server.stop()).toBe(0);
    expect(await searches("true")).toEqual(Array(4).fill({ status: "QUEUED", attempt: 1 }));
  });

  test("members take turns, however many experiments each has queued", async ({ expect }) => {
    const open = await startServer({ workers: 0 });
    const ann = await open.addMember("ann", "ADMIN");
    const bob = await ann.addMember("bob");
    for (let count = 0; count < 4; count++) await ann.start({ repetitions: 20, budget: 20 });
    const last = await bob.start({ repetitions: 20, budget: 20 });
    await startWorker(open.databaseUrl);
    await bob.finished(last);
    const [first, second] = await sql(
      open.databaseUrl,
      'SELECT "experimentId" FROM "Run" ORDER BY "startedAt" LIMIT 2',
    );
    expect([first.experimentId, second.experimentId]).toEqual([1, Number(last)]);
  });

  test("a design that holds the only thread is not paused, and stopping it frees the thread", async ({
    expect,
  }) => {
    const server = await startServer({ env: holdRuns().env });
    const design = await startDesign(server, AN_HOUR);
    await until(async () => (await readDesign(server, design)).tours.length > 0);
    const id = await server.start({});
    expect((await server.experiment(id)).status).toBe("QUEUED");
    await server.gql(`mutation { stopDesign(id: ${design}) { id } }`);
    await underWay(server, id);
  });

  test("work that was queued or under way when 0.2.0 was killed goes on after the upgrade", async ({
    expect,
  }) => {
    // Written by 0.2.0: a design, a plan and a run under way, and a design and three runs waiting.
    const [databaseUrl, backup] = [await createDatabase(), join(scratchDir(), "backup.gz")];
    writeFileSync(backup, gzipSync(readFileSync("tests/fixtures/unfinished-0.2.0.backup.txt")));
    expect(await runCli(["restore", backup], { env: { DATABASE_URL: databaseUrl } })).toMatchObject({
      code: 0,
    });
    await runMigrations({ ...QUEUE_OPTIONS, connectionString: databaseUrl });
    await sql(
      databaseUrl,
      `SELECT graphile_worker.add_job('run', json_build_object('runId', id), job_key => 'run:' || id) FROM "Run"`,
    );

    const server = await startServer({ databaseUrl, workers: 2 });
    const [plan, long, short] = await Promise.all([1, 2, 3].map((id) => server.finished(id)));
    expect(plan).toMatchObject([{ status: "COMPLETED", attempt: 2 }]);
    expect(long).toMatchObject([
      { attempt: 2, bestValue: solve(demoInstance(12, 1), "rs", { budget: 20_000 }).value },
    ]);
    expect(short).toMatchObject(Array(3).fill({ status: "COMPLETED", attempt: 1 }));
    for (const id of [1, 2]) expect((await endedDesign(server, id)).tours[0].run.status).toBe("COMPLETED");
  });
});

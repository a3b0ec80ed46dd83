// Real processes on a real Postgres. The tests mostly wait, so they run side by side.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, test } from "vitest";
import { Cluster } from "../../../server/platform/database/embedded/cluster.ts";
import { solve } from "../../../server/app/library.ts";
import { runCli, scratchDataDir } from "../../support/cli.ts";
import { ENDLESS, follow, until } from "../../support/client.ts";
import { holdRuns, underWay } from "../../support/hold.ts";
import { demoInstance } from "../../support/instances.ts";
import { sql, startServer, startWorker } from "../../support/service.ts";

const TRY_AGAIN_LATER = 1013;
const BUDGET = 8000;
const ONE_RUN = { instances: ["demo:8_1"], budget: BUDGET };
const { value: bestValue, tour: bestTour } = solve(demoInstance(8, 1), "rs", { budget: BUDGET });
const RIGHT_RESULT = { status: "COMPLETED", evaluations: BUDGET, bestValue, bestTour };

/** Spares the wait for the first attempt's lease. The soak test lets leases lapse by themselves. */
const backdateLease = (url) =>
  sql(url, `UPDATE "Run" SET "leaseUntil" = now() - interval '1 second' WHERE attempt = 1`);
const storedEvaluations = async (server) =>
  (await sql(server.databaseUrl, 'SELECT sum(octet_length("values") / 8)::int AS n FROM "TraceChunk"'))[0].n;

describe.concurrent("faults", { timeout: 240_000 }, () => {
  test("a killed worker's run starts again and ends with the identical result, exactly once", async ({
    expect,
  }) => {
    const server = await startServer({ workers: 0 });
    const doomed = await startWorker(server.databaseUrl, { env: holdRuns().env });
    const id = await server.start(ONE_RUN);
    await underWay(server, id);
    await doomed.stop("SIGKILL");
    await backdateLease(server.databaseUrl);
    await startWorker(server.databaseUrl);
    expect(await server.finished(id)).toMatchObject([{ ...RIGHT_RESULT, attempt: 2 }]);
    expect(await storedEvaluations(server)).toBe(BUDGET);
  });

  test("a worker that wakes after its lease has its writes refused", async ({ expect }) => {
    const server = await startServer({ workers: 0 });
    const [sleeperHold, successorHold] = [holdRuns(), holdRuns()];
    const sleeper = await startWorker(server.databaseUrl, { env: sleeperHold.env });
    const id = await server.start(ONE_RUN);
    await underWay(server, id);
    sleeper.child.kill("SIGSTOP");
    await backdateLease(server.databaseUrl);
    // Its successor is held in turn, so the run is RUNNING and only the attempt number tells the two apart.
    await startWorker(server.databaseUrl, { env: successorHold.env });
    const reported = 'SELECT FROM "Run" WHERE attempt = 2 AND progress > 0';
    await until(async () => (await sql(server.databaseUrl, reported)).length > 0);
    const before = await server.runs(id);

    sleeperHold.release();
    sleeper.child.kill("SIGCONT");
    // The sleeper has one thread, so by the end of this it is done with the old run.
    await server.finished(await server.start({ budget: 5 }));
    expect(await server.runs(id)).toEqual(before);
    successorHold.release();
    expect(await server.finished(id)).toMatchObject([{ ...RIGHT_RESULT, attempt: 2 }]);
    expect(await storedEvaluations(server)).toBe(BUDGET + 5);
  });

  test.for(["is left an orphan", "is killed too"])(
    "after kill -9 of a server whose Postgres %s, the next start finishes the experiment",
    async (fate, { expect }) => {
      const dataDir = scratchDataDir();
      const first = await startServer({ dataDir, env: holdRuns().env });
      const id = await first.start(ONE_RUN);
      await underWay(first, id);
      if (fate === "is killed too") process.kill(postmasterPid(dataDir), "SIGKILL");
      await first.stop("SIGKILL");
      const second = await startServer({ dataDir });
      await backdateLease(new Cluster(dataDir).address());
      expect(await second.finished(id)).toMatchObject([RIGHT_RESULT]);
    },
  );

  test("when Postgres restarts under load, server and worker reconnect and a subscriber catches up", async ({
    expect,
  }) => {
    const dataDir = scratchDataDir();
    // The two threads cannot finish the 600 runs between them before the restarts are over.
    const hold = holdRuns({ after: 250 });
    const server = await startServer({ dataDir, env: hold.env });
    const worker = await startWorker(new Cluster(dataDir).address(), { env: hold.env });
    // Short runs, so that the queue is caught in the midst of everything that it does.
    const id = await server.start({ repetitions: 600, budget: 20 });
    // After an outage the server checks its subscribers' access again. If the next restart cuts that check short, it
    // tells them to try again later, and this one then does.
    const closeCodes = [];
    const socket = server.socket({
      retryAttempts: Infinity,
      retryWait: () => sleep(100),
      shouldRetry: () => closeCodes[0] === TRY_AGAIN_LATER,
      on: { closed: ({ code }) => closeCodes.push(code) },
    });
    const experiment = follow(
      socket,
      `subscription { experimentUpdated(id: ${id}) { counts { completed } } }`,
    );
    await until(() => experiment.events.length > 0);
    const pids = new Set();
    for (let restart = 0; restart < 3; restart++) {
      const completed = () =>
        server.experiment(id).then(
          ({ counts }) => counts.completed,
          () => 0,
        );
      const before = await until(completed);
      await until(async () => (await completed()) > Math.min(before, 249), { intervalMs: 10 });
      // A fast shutdown. The server starts its embedded Postgres again, on the same port.
      const pid = postmasterPid(dataDir);
      process.kill(pid, "SIGINT");
      pids.add(pid);
      await until(() => server.stderr.match(/"the embedded Postgres","msg":"connected/g)?.length > restart);
    }
    hold.release();
    expect(await experiment.ended, server.stderr).toBeUndefined();
    expect([pids.size, experiment.events.at(-1).counts.completed]).toEqual([3, 600]);

    await server.start({ ...ENDLESS, repetitions: 2 });
    await until(
      async () =>
        (await server.gql("{ workers { running } }")).workers.filter(({ running }) => running === 1)
          .length === 2,
    );
    expect(await worker.stop()).toBe(0);
    await server.stop();
  });

  test("a run that throws, or exhausts its memory, fails alone with its reason after three attempts", async ({
    expect,
  }) => {
    const server = await startServer({ workers: 0 });
    const id = await server.start({ instances: ["demo:5_1", "demo:5_2", "demo:5_3"], budget: 5 });
    await sql(server.databaseUrl, `UPDATE "Instance" SET mission = 'null' WHERE name = 'demo:5_1'`);
    await sql(
      server.databaseUrl,
      `UPDATE "Instance" SET asteroids = (SELECT jsonb_agg(i.asteroids->0) FROM "Instance" i, generate_series(1, 60000) WHERE i.name = 'demo:5_2') WHERE name = 'demo:5_2'`,
    );
    await startWorker(server.databaseUrl, { env: { ARPLAB_THREAD_MEMORY_MB: "24" } });
    expect(await server.finished(id, "status attempt error")).toEqual([
      { status: "FAILED", attempt: 3, error: expect.stringContaining("Cannot read properties of null") },
      { status: "FAILED", attempt: 3, error: expect.stringContaining("24 MB of memory") },
      { status: "COMPLETED", attempt: 1, error: null },
    ]);
    await server.gql(`mutation { retryExperiment(id: ${id}) { id } }`);
    expect((await server.finished(id, "attempt")).map(({ attempt }) => attempt)).toEqual([6, 6, 1]);
  });

  test("SIGTERM hands a running run back before the process ends", async ({ expect }) => {
    const server = await startServer({ workers: 0 });
    const worker = await startWorker(server.databaseUrl, { env: holdRuns().env });
    const id = await server.start(ONE_RUN);
    await underWay(server, id);
    const check = async () =>
      (await runCli(["worker", "--check"], { env: { DATABASE_URL: server.databaseUrl } })).code;
    expect([await check(), await worker.stop("SIGTERM"), await check()]).toEqual([0, 0, 1]);
    expect(await sql(server.databaseUrl, 'SELECT status, failures FROM "Run"')).toEqual([
      { status: "QUEUED", failures: 0 },
    ]);
    expect(
      await sql(server.databaseUrl, "SELECT FROM graphile_worker.jobs WHERE locked_at IS NULL"),
    ).not.toEqual([]);
    expect((await server.gql("{ workers { id } }")).workers).toEqual([]);
  });

  test("a worker of another version than the server's takes no run, and says so", async ({ expect }) => {
    const server = await startServer({ workers: 0 });
    const early = await startWorker(server.databaseUrl);
    await sql(server.databaseUrl, `UPDATE "Installation" SET "programVersion" = '9.9.9'`);
    const id = await server.start({});
    const late = await runCli(["worker"], { env: { DATABASE_URL: server.databaseUrl } });
    expect([await early.exited, late.code, (await server.fetch("/healthz")).status]).toEqual([1, 1, 503]);
    for (const { stderr } of [early, late]) expect(stderr).toMatch(/error: This worker is arplab .* 9\.9\.9/);
    expect(await server.runs(id)).toMatchObject([{ status: "QUEUED", attempt: 0 }]);
    await startServer({ databaseUrl: server.databaseUrl });
    expect(await server.finished(id)).toMatchObject([{ status: "COMPLETED" }]);
  });
});

function postmasterPid(dataDir) {
  return parseInt(readFileSync(join(dataDir, "postgres", "postmaster.pid"), "utf8"));
}

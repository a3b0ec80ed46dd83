// Real processes on a Postgres that refuses them or falls silent. The tests mostly wait, so they run side by side.
import { afterAll, beforeAll, describe, test } from "vitest";
import { connect, isConnectionError } from "../../../server/platform/database/connection.ts";
import { runCli, spawnCli } from "../../support/cli.ts";
import { follow, until } from "../../support/client.ts";
import { holdRuns, underWay } from "../../support/hold.ts";
import { startRelay } from "../../support/relay.ts";
import { sql, startServer, startWorker } from "../../support/service.ts";
import { startTeamPostgres } from "../../support/team-postgres.ts";

let postgres;
beforeAll(async () => void (postgres = await startTeamPostgres()));
afterAll(() => postgres.release());

/** A user's database, set up by that user, and a server that is free of the user's limits. */
async function installation(name) {
  const user = await postgres.addUser(name);
  const databaseUrl = `${user.adminUrl}&options=-c%20role%3D${name}`;
  return {
    ...user,
    server: await startServer({ databaseUrl, workers: 0, env: { ARPLAB_DATA_SOURCE: "none" } }),
  };
}

const refuse = (statement, table) => `
  CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''no ${statement}''; END';
  CREATE TRIGGER refuse BEFORE ${statement} ON graphile_worker.${table} FOR EACH ROW EXECUTE FUNCTION refuse()`;

const health = async (server) => (await (await server.fetch("/healthz")).json()).status;

describe.concurrent("connections", () => {
  test("behind a proxy that goes silent, health fails; then runs are taken and subscribers catch up", async ({
    expect,
    onTestFinished,
  }) => {
    const { url, server: direct } = await installation("silent");
    const relay = await startRelay(url);
    onTestFinished(relay.close);
    const server = await startServer({ databaseUrl: relay.url, env: { ARPLAB_DATA_SOURCE: "none" } });
    const id = await direct.start({ budget: 5 });
    await direct.finished(id);
    const names = follow(
      server.socket(),
      `subscription { experimentUpdated(id: ${id}, keepOpen: true) { name } }`,
    );
    await until(() => names.events.length > 0);

    relay.silence();
    await direct.gql(`mutation { updateExperiment(id: ${id}, input: { name: "missed" }) { id } }`);
    const waiting = await direct.start({ budget: 5 });
    expect(await health(server)).toBe("the database is out of reach");
    relay.resume();
    expect(await direct.finished(waiting, "status")).toEqual([{ status: "COMPLETED" }]);
    await until(() => names.events.at(-1).name === "missed");
    await until(async () => (await health(server)) === "ok");
    await direct.gql(`mutation { updateExperiment(id: ${id}, input: { name: "heard" }) { id } }`);
    await until(() => names.events.at(-1).name === "heard");
    names.stop();
    expect([await server.stop(), await direct.stop()]).toEqual([0, 0]);
  });

  test("a slow query is left alone, while a silent session fails and gives up its locks", async ({
    expect,
    onTestFinished,
  }) => {
    const { url } = await postgres.addUser("slow");
    const relay = await startRelay(url);
    onTestFinished(relay.close);
    const [quiet, lost] = [await connect(url), await connect(relay.url)];
    await lost.query("BEGIN; SELECT pg_advisory_xact_lock(1)");
    relay.silence();
    relay.resume();
    const [failure, slow] = await Promise.all([
      lost.query("COMMIT").catch((error) => error),
      sql(url, "SELECT pg_sleep(12), pg_advisory_xact_lock(1)"),
    ]);
    expect([failure.message, isConnectionError(failure)]).toEqual([
      expect.stringMatching(/stopped answering/),
      true,
    ]);
    expect([slow.length, (await quiet.query("SELECT")).rowCount]).toEqual([1, 1]);
    await quiet.end();
  });

  test("a worker that cannot fetch at its start exits; one that cannot later says so, and recovers", async ({
    expect,
  }) => {
    const { url, server, asAdmin } = await installation("starting");
    const env = { DATABASE_URL: url };
    const id = await server.start({ budget: 5 });

    // The listening connection and the fetching one race for the last place. Either way it must not sit idle.
    await asAdmin("ALTER ROLE starting CONNECTION LIMIT 2");
    const limited = spawnCli(["worker", "--workers", "1"], { env });
    await until(() => limited.child.exitCode !== null || limited.stdout.includes("is running"));
    await asAdmin("ALTER ROLE starting CONNECTION LIMIT -1");
    if (limited.child.exitCode === null)
      expect(await server.finished(id)).toMatchObject([{ status: "COMPLETED" }]);
    else
      expect([await limited.exited, limited.stderr]).toEqual([
        1,
        expect.stringMatching(/^error: .*too many/m),
      ]);
    await limited.stop();

    // This fails the very query whose failure graphile-worker keeps.
    await asAdmin(refuse("INSERT", "_private_tasks"));
    expect(await runCli(["worker", "--workers", "2"], { env })).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: The worker cannot fetch jobs: no INSERT/m),
    });
    expect(await asAdmin('SELECT FROM "Worker"')).toEqual([]);
    await asAdmin("DROP FUNCTION refuse CASCADE");

    const rename = (from, to) => asAdmin(`ALTER TABLE graphile_worker.${from} RENAME TO ${to}`);
    const worker = await startWorker(url);
    await rename("_private_jobs", "mislaid");
    await until(() => worker.stderr.includes("cannot fetch jobs"));
    // Its last heartbeat grows old, and no other follows.
    await until(async () => (await server.gql("{ workers { id } }")).workers.length === 0, {
      intervalMs: 500,
    });
    expect((await runCli(["worker", "--check"], { env })).code).toBe(1);
    await rename("mislaid", "_private_jobs");
    expect(await server.finished(await server.start({ budget: 5 }))).toMatchObject([{ status: "COMPLETED" }]);
    expect([await worker.stop(), await server.stop()]).toEqual([0, 0]);
  });

  test("a result waits out a connection limit, no failure to complete a job is fatal, and four connections do", async ({
    expect,
  }) => {
    const { url, server, asAdmin } = await installation("busy");
    const hold = holdRuns();
    const worker = await startWorker(url, { workers: 4, env: hold.env });
    const id = await server.start({ budget: 50 });
    await underWay(server, id);
    await asAdmin("ALTER ROLE busy CONNECTION LIMIT 0");
    await asAdmin("SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE usename = 'busy'");
    await asAdmin(`UPDATE "Run" SET "leaseUntil" = now() + interval '1 hour'`);
    hold.release();
    await until(() => /too many connections.*a step in the background failed/.test(worker.stderr));
    await asAdmin("ALTER ROLE busy CONNECTION LIMIT -1");
    expect(await server.finished(id)).toMatchObject([{ status: "COMPLETED", attempt: 1, evaluations: 50 }]);

    await asAdmin(refuse("DELETE", "_private_jobs"));
    const many = await server.start({ repetitions: 100, budget: 5 });
    let most = 0;
    await until(async () => {
      const sessions = await asAdmin("SELECT FROM pg_stat_activity WHERE usename = 'busy'");
      most = Math.max(most, sessions.length);
      return (await server.experiment(many)).status === "COMPLETED";
    });
    await until(() => worker.stderr.includes("no DELETE"));
    expect(most).toBeLessThanOrEqual(4);
    expect([await worker.stop(), await server.stop()]).toEqual([0, 0]);
  });
});

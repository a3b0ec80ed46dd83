import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { UNPRIVILEGED } from "../../../../server/platform/database/embedded/binaries.ts";
import { Cluster } from "../../../../server/platform/database/embedded/cluster.ts";
import { openEmbeddedPostgres } from "../../../../server/platform/database/embedded/embedded.ts";
import { describeExit } from "../../../../server/platform/database/embedded/programs.ts";
import { runCli, scratchDataDir, scratchDir } from "../../../support/cli.ts";
import { sql, startServer } from "../../../support/service.ts";

/** Each would reach either Postgres's programs or the driver, and spoil the connection. */
const SHELL = {
  PGSSLMODE: "require",
  PGSSLNEGOTIATION: "direct",
  PGREPLICATION: "true",
  PGOPTIONS: "-c default_transaction_read_only=on",
  PGCLIENT_ENCODING: "latin1",
  PGDATA: "elsewhere",
  PGPORT: "1",
  PGPASSWORD: "other",
};

test("results outlive a restart; a second server is refused; Ctrl-C stops Postgres too", async () => {
  // Scratch folders are closed to other users, like root's home.
  const dataDir = join(scratchDir(), 'my "$data"');
  const first = await startServer({ dataDir, env: SHELL });
  const id = await first.start({});
  const runs = await first.finished(id);

  const rival = await runCli(["serve", "--port", "0", "--data-dir", dataDir]);
  expect(rival).toMatchObject({
    code: 1,
    stderr: `error: Another arplab server is using the data folder ${dataDir}. Stop it, or choose another with --data-dir.\n`,
  });
  expect((await runCli(["experiments", "--data-dir", dataDir])).stdout).toContain("1/1 runs");

  const url = new URL(new Cluster(dataDir).address());
  expect(
    await sql(
      url.href,
      "SELECT current_setting('listen_addresses') AS tcp, current_setting('unix_socket_directories') AS unix",
    ),
  ).toEqual([{ tcp: "127.0.0.1", unix: "" }]);
  await expect(sql(Object.assign(new URL(url), { password: "guess" }).href, "SELECT 1")).rejects.toThrow(
    /password authentication failed/,
  );
  expect(statSync(join(dataDir, "postgres", "password")).mode & 0o077).toBe(0);

  expect(await first.stop("SIGINT")).toBe(0);
  expect(first.stdout + first.stderr).not.toContain(url.password);
  expect(existsSync(join(dataDir, "postgres", "postmaster.pid"))).toBe(false);
  expect(await (await startServer({ dataDir })).runs(id)).toEqual(runs);
});

test("a lock left behind does not stop Postgres; one that fails gives its reason, and is not left running", async () => {
  const cluster = new Cluster(scratchDataDir());
  await cluster.prepare();
  const file = (name) => join(cluster.dataDir, "postgres", name);
  // Another program of the same user has the id of the Postgres that was killed.
  const stranger = spawn("cat", { ...UNPRIVILEGED });
  onTestFinished(() => void stranger.kill());
  writeFileSync(file("postmaster.pid"), `${stranger.pid}\n`);
  writeFileSync(file("password"), "wrong");
  await expect(openEmbeddedPostgres(cluster.dataDir)).rejects.toThrow(
    /takes no connection: password authentication failed/,
  );
  expect(existsSync(file("postmaster.pid"))).toBe(false);

  writeFileSync(file("pg_hba.conf"), "nonsense");
  await expect(openEmbeddedPostgres(cluster.dataDir)).rejects.toThrow(
    /did not start: could not load .*pg_hba/,
  );
});

test("a program that says nothing is described by how it ended", () => {
  expect([3, "SIGKILL", 0xc0000135].map((ending) => describeExit("initdb", ending, ""))).toEqual([
    "initdb ended with exit code 3",
    "initdb ended by SIGKILL",
    expect.stringContaining("Visual C++ Redistributable"),
  ]);
});

test("a port in use is refused before anything is stored", async () => {
  const holder = createServer().listen(0, "127.0.0.1");
  await once(holder, "listening");
  const [{ port }, dataDir] = [holder.address(), scratchDir()];
  const result = await runCli(["serve", "--port", String(port), "--data-dir", dataDir]);
  holder.close();
  expect(result).toMatchObject({
    code: 1,
    stderr: `error: Port ${port} on 127.0.0.1 is in use, perhaps by an arplab that is running already. Stop what uses it, or choose another with --port.\n`,
  });
  expect(readdirSync(dataDir)).toEqual([]);
});

test("a database out of reach gets one message, without its password", async () => {
  const slammer = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(slammer, "listening");
  const host = `127.0.0.1:${slammer.address().port}`;
  for (const args of [["serve", "--port", "0"], ["worker"]]) {
    const { code, stderr } = await runCli(args, {
      env: { DATABASE_URL: `postgresql://me:hunter2@${host}/lab` },
    });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(`^error: Cannot reach the database at ${host}: .*Check DATABASE_URL.*\n$`),
    ]);
    expect(stderr).not.toContain("hunter2");
  }
  slammer.close();
});

test("other faults of the set-up name their remedy", async () => {
  const file = join(scratchDir(), "file");
  writeFileSync(file, "");
  const cases = [
    [["worker"], {}, /needs DATABASE_URL/],
    [["worker"], { DATABASE_URL: "mysql://x" }, /must look like postgresql/],
    [["serve", "--port", "0", "--data-dir", file], {}, /Cannot use the data folder.*--data-dir/],
    [["backup", "b.gz"], {}, /no arplab data.*--data-dir/],
  ];
  for (const [args, env, message] of cases)
    expect(await runCli(args, { env })).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});

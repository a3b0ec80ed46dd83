import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { greedyTour } from "../../../../shared/problem/greedy.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { jsonLines } from "../../../support/cli.ts";
import { until } from "../../../support/client.ts";
import { demoInstance } from "../../../support/instances.ts";
import { experimentOf, NO_PYTHON, ownProgram } from "../../../support/own-program.ts";
import { sql, startServer } from "../../../support/service.ts";

/** The second run stops after three tours, deaf to the end of its input, unless there is a file named `go`. */
const STALLING = `
for step in range(budget):
    if seed == 2 and step == 3 and not os.path.exists("go"):
        child(); time.sleep(3600)
    ask()`;
const THREE_RUNS =
  "--instances demo:6_1 --runs 3 --budget 10 --workers 1 --timeout 3600 --no-baseline --json";

describe.skipIf(NO_PYTHON)("arplab run", () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ workers: 1 });
  });

  test("stores what the program was told, locally and through a server alike", async () => {
    const program = ownProgram(`
greedy = os.environ["ARPLAB_GREEDY_TOUR"].split()
values = [ask(greedy)] + [ask() for _ in range(budget - 1)]
open(f"told-{size}-{seed}", "w").write(repr(values))`);
    const flags =
      "--instances demo:6_1,demo:7_2 --runs 2 --seed 5 --budget 20 --informed --objective arp-2024 --json";
    const local = program.run(`--name here ${flags}`, { DATABASE_URL: server.databaseUrl });
    expect(await local.exited, local.stderr).toBe(0);
    expect(local.stderr).toMatch(/\| Instance +\| +here informed +\| +FAT-RLS informed +\|/);
    const remote = program.run(`--name there ${flags} --url ${server.url}/`);
    expect(await remote.exited, remote.stderr).toBe(0);
    expect([local, remote].map(({ stderr }) => stderr.includes("Running FAT-RLS informed"))).toEqual([
      true,
      false,
    ]);
    expect(remote.stderr).toMatch(/\| demo:7_2 +\| +\d+\.\d.*\| +\d+\.\d/);

    for (const [algorithm, started] of [
      ["here", local],
      ["there", remote],
    ]) {
      const runs = await server.runs(
        experimentOf(started),
        "status seed instance { name size } trace { tour value }",
      );
      expect(runs.map(({ seed, status }) => `${seed} ${status}`)).toEqual(
        [5, 5, 6, 6].map((seed) => `${seed} COMPLETED`),
      );
      const lines = runs.map(({ instance: { name, size }, seed, trace }) => {
        const problem = new Problem(demoInstance(size, size - 5), "arp-2024");
        const values = trace.map(({ tour }) => problem.evaluate(tour));
        expect(trace[0].tour).toEqual(greedyTour(problem));
        expect(trace.map(({ value }) => value)).toEqual(values);
        expect(JSON.parse(readFileSync(join(program.cwd, `told-${size}-${seed}`), "utf8"))).toEqual(values);
        const best = problem.solve(trace[values.indexOf(Math.min(...values))].tour);
        return { instance: name, algorithm, objective: "arp-2024", seed, evaluations: 20, ...best };
      });
      expect(jsonLines(started.stdout)).toEqual(lines);
    }
  });

  const states = async (id) => (await server.runs(id)).map((run) => `${run.status} ${run.evaluations}`);

  /** Waits until the server shows the stalled run live, and gives the experiment's id. */
  async function stalled(started, program) {
    const id = await until(() => experimentOf(started));
    await expect.poll(() => states(id)).toEqual(["COMPLETED 10", "RUNNING 3", "QUEUED 0"]);
    await until(() => program.pids().length === 3);
    return id;
  }

  test.for([
    ["SIGINT", 130, ["COMPLETED 10", "CANCELLED 3", "CANCELLED 0"]],
    ["SIGKILL", "SIGKILL", ["COMPLETED 10", "RUNNING 3", "QUEUED 0"]],
  ])("after %s no process is left, and the same command resumes", async ([signal, code, left]) => {
    const program = ownProgram(STALLING);
    const run = (name) => program.run(`--name ${name} ${THREE_RUNS}`, { DATABASE_URL: server.databaseUrl });
    const first = run(signal);
    const id = await stalled(first, program);
    expect(await first.stop(signal)).toBe(code);
    await expect.poll(program.alive).toEqual([]);
    expect(await states(id)).toEqual(left);

    program.write("go");
    const second = run(signal);
    expect([await second.exited, experimentOf(second)]).toEqual([0, id]);
    // The stored run is replayed, and the other two are done.
    expect(program.pids()).toHaveLength(3 + 3);
    const unbroken = program.run(`--name unbroken-${signal} ${THREE_RUNS} --url ${server.url}`);
    await unbroken.exited;
    const fields = "status bestValue improvements { evaluation value } trace { evaluation tour value }";
    expect(await server.runs(id, fields)).toEqual(await server.runs(experimentOf(unbroken), fields));
    expect(second.stdout).toBe(unbroken.stdout.replaceAll("unbroken-", ""));
  });

  test("the runs of a command that never returns are given up", async () => {
    const program = ownProgram(STALLING);
    const started = program.run(`--name lost ${THREE_RUNS} --url ${server.url}`);
    const id = await stalled(started, program);
    await started.stop("SIGKILL");
    await sql(server.databaseUrl, `UPDATE "Run" SET "leaseUntil" = now() WHERE "experimentId" = ${id}`);
    await expect.poll(() => states(id)).toEqual(["COMPLETED 10", "CANCELLED 3", "CANCELLED 0"]);
  });

  test("a second command takes over, a cancellation stops one, and an edited program starts anew", async () => {
    const program = ownProgram(`
for step in range(budget):
    while step == 3 and not os.path.exists(os.environ["GATE"]): time.sleep(0.05)
    ask()`);
    const run = (GATE) => program.run(`--name twice ${THREE_RUNS} --url ${server.url}`, { GATE });
    const first = run("first");
    const id = await until(() => experimentOf(first));
    const waiting = () => expect.poll(() => states(id)).toEqual(["RUNNING 3", "QUEUED 0", "QUEUED 0"]);
    await waiting();
    const second = run("second");
    await until(() => experimentOf(second));
    await waiting();
    program.write("first");
    expect([await first.exited, first.stderr]).toEqual([1, expect.stringContaining("has taken over")]);
    await waiting();

    await server.gql(`mutation { cancelExperiment(id: ${id}) { id } }`);
    program.write("second");
    expect([await second.exited, second.stderr]).toEqual([
      1,
      expect.stringContaining("experiment was cancelled"),
    ]);
    await expect.poll(program.alive).toEqual([]);

    program.edit("for _ in range(budget): ask()");
    const third = run("");
    expect(await third.exited).toBe(0);
    expect(Number(experimentOf(third))).toBeGreaterThan(Number(id));
  });

  test.concurrent.for([
    [
      "hang",
      1,
      'child(); print("thinking", file=sys.stderr); time.sleep(3600)',
      /no tour for 1 s[^]*thinking$/,
    ],
    ["chatter", 1, 'while True: print("# busy", flush=True); time.sleep(0.01)', /no tour for 1 s[^]*# busy/],
    ["buffer", 3600, "print(3, 1, 2, 0); sys.stdin.readline()", /waits for a value.*flush[^]*3 1 2 0$/],
  ])("a %s fails the run", async ([name, timeout, code, pattern], { expect }) => {
    const program = ownProgram(code);
    const started = program.run(
      `--name ${name} --instances demo:4_1 --runs 1 --timeout ${timeout} --url ${server.url}`,
    );
    expect(await started.exited).toBe(1);
    expect(await server.runs(experimentOf(started), "status error")).toEqual([
      { status: "FAILED", error: expect.stringMatching(pattern) },
    ]);
    await expect.poll(program.alive).toEqual([]);
  });

  test("answers that are lost on the way cost nothing, and no value is ever sent", async ({
    onTestFinished,
  }) => {
    const bodies = [];
    const proxy = createServer(async (request, response) => {
      const body = await text(request);
      const headers = { "content-type": "application/json" };
      const answer = await (await server.fetch("/graphql", { method: "POST", headers, body })).text();
      const lose = body.includes("mutation") && !bodies.includes(body);
      bodies.push(body);
      if (lose) response.destroy();
      else response.end(answer);
    }).listen(0, "127.0.0.1");
    onTestFinished(() => proxy.close());
    await once(proxy, "listening");

    const program = ownProgram("for _ in range(budget - seed + 1): ask()");
    const started = program.run(`--name lossy ${THREE_RUNS} --url http://127.0.0.1:${proxy.address().port}`);
    expect(await started.exited, started.stderr).toBe(0);
    expect(await states(experimentOf(started))).toEqual(["COMPLETED 10", "COMPLETED 9", "COMPLETED 8"]);
    expect(bodies.join()).not.toContain(String(jsonLines(started.stdout)[0].value));
  });

  // It comes last, because from its first member on the server needs a token.
  test("members need a token, which the program never sees, and each has an experiment of their own", async () => {
    const add = async (api, name, role) =>
      (await api.gql(`mutation { addMember(name: "${name}", role: ${role}) { secret } }`)).addMember.secret;
    const admin = await add(server, "admin", "ADMIN");
    const member = await add(server.as(admin), "member", "MEMBER");
    const program = ownProgram('assert "ARPLAB_TOKEN" not in os.environ\nwhile True: ask()');
    const [anonymous, ...known] = ["", admin, member].map((ARPLAB_TOKEN) =>
      program.run("--name team --instances demo:6_1 --runs 2 --budget 5", {
        ARPLAB_URL: server.url,
        ARPLAB_TOKEN,
      }),
    );
    expect([await anonymous.exited, anonymous.stderr]).toEqual([
      1,
      expect.stringContaining("needs a valid token"),
    ]);
    for (const started of known) {
      expect([await started.exited, started.stdout]).toEqual([
        0,
        expect.stringMatching(/\| +team +\| +FAT-RLS/),
      ]);
    }
    expect(experimentOf(known[0])).not.toBe(experimentOf(known[1]));
  });
});

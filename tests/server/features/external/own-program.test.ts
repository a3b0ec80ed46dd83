import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { greedyTour } from "../../../../shared/problem/greedy.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { jsonLines, runCli } from "../../../support/cli.ts";
import { demoInstance } from "../../../support/instances.ts";
import { experimentOf, NO_PYTHON, ownProgram } from "../../../support/own-program.ts";
import { startServer } from "../../../support/service.ts";

describe.skipIf(NO_PYTHON)("arplab run", () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ workers: 0 });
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
    // The server has no worker, so this table needs the baseline of the first command.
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

  test("a faulty program fails only its run, with the reason and its last output, and leaves no process", async () => {
    const program = ownProgram(`
child(); child(start_new_session=True)
ask()
if seed == 1: sys.stdout.write("0 1"); raise ValueError("out of \\0 cheese")
if seed == 2: os.kill(os.getpid(), 11)
if seed == 3: print("best so far: 412.3", flush=True); time.sleep(3600)
if seed == 4: ask([1, 2, 3, 4])
if seed == 5:
    while True: sys.stdout.write("7" * 1000)
if seed == 6: sys.exit()
if seed == 7: print("# a comment\\n\\n[3, 2,\\n 1, 0]")
while True: print(0, 1, 2, 3)`);
    const started = program.run(
      `--name faults --instances demo:4_1 --runs 8 --budget 5 --no-baseline --json --url ${server.url}`,
    );
    expect(await started.exited).toBe(1);
    const runs = await server.runs(experimentOf(started), "status evaluations error");
    const failed = (pattern) => ({ status: "FAILED", evaluations: 1, error: expect.stringMatching(pattern) });
    expect(runs).toEqual([
      failed(/exit code 1[^]*stdout:[^]*0 1\n[^]*ValueError: out of . cheese$/),
      failed(/ended by SIGSEGV/),
      failed(/not a tour[^]*best so far: 412.3$/),
      failed(/seems to count from 1[^]*1 2 3 4/),
      failed(/longer than 65,536[^]*777$/),
      ...[1, 5, 5].map((evaluations) => ({ status: "COMPLETED", evaluations, error: null })),
    ]);
    expect(jsonLines(started.stdout).map(({ error }) => error ?? null)).toEqual(
      runs.map(({ error }) => error),
    );
    expect(started.stderr).toMatch(/ValueError[^]*warning: In 1 of them[^]*5 failed/);
    expect(program.pids()).toHaveLength(24);
    await expect.poll(program.alive).toEqual([]);
  });

  test.for([
    [["--instances", "demo:4_1", "--", "true; touch x"], "No shell is used"],
    [["--instances", "demo:4_1,nowhere", "--", "true"], 'no instance "nowhere"'],
    [["--instances", "demo:4_1,demo:4_1", "--", "true"], "listed twice"],
  ])("%j is refused before anything is stored", async ([args, message]) => {
    const { code, stderr } = await runCli(["run", "--name", "refused", "--url", server.url, ...args]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    const { experiments } = await server.gql('{ experiments(filter: { search: "refused" }) { totalCount } }');
    expect(experiments.totalCount).toBe(0);
  });
});

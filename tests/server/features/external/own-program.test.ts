import { beforeAll, describe, expect, test } from "vitest";
import { jsonLines, runCli } from "../../../support/cli.ts";
import { experimentOf, NO_PYTHON, ownProgram } from "../../../support/own-program.ts";
import { startServer } from "../../../support/service.ts";

describe.skipIf(NO_PYTHON)("arplab run", () => {
  let server;
  beforeAll(async () => {
    server = await startServer({ workers: 0 });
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

  test("when every run fails, the cause is said again at the end", async () => {
    const started = ownProgram(`raise ValueError("no cheese")`).run(
      `--name hopeless --instances demo:4_1 --runs 5 --budget 5 --no-baseline --url ${server.url}`,
    );
    expect(await started.exited).toBe(1);
    expect(started.stderr).toMatch(/The first failure again:[^]*ValueError: no cheese\n5 failed/);
  });

  test("ARPLAB_URL, which is set for run, does not lead older commands away from the local database", async () => {
    const id = await server.start({ name: "On the server" });
    const env = { ARPLAB_URL: server.url, DATABASE_URL: "" };
    for (const args of [["experiments"], ["export", id, "--out", "-"]]) {
      const { stdout, stderr } = await runCli(args, { env });
      expect([stdout, stderr]).toEqual(["", expect.stringContaining("ignores ARPLAB_URL")]);
      expect((await runCli([...args, "--url", server.url], { env })).stdout).toContain("On the server");
    }
  });

  test("no run starts once the code has been edited", async () => {
    const program = ownProgram(`if seed == 2: open("program.py", "a").write("\\n# edited")\nask()`);
    const started = program.run(
      `--name edited --instances demo:4_1 --runs 4 --budget 1 --workers 1 --no-baseline --url ${server.url}`,
    );
    expect(await started.exited).toBe(1);
    expect(started.stderr).toContain("The program's code has changed");
    expect(program.pids()).toHaveLength(2);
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

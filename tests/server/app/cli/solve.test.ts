import { expect, test } from "vitest";
import * as library from "../../../../server/app/library.ts";
import { jsonLines, runCli } from "../../../support/cli.ts";

test("--runs counts seeds on, and --json gives what the library gives", async () => {
  const { stdout } = await runCli([
    "solve",
    "demo:9_3",
    "--algorithm",
    "fat-rls",
    "--informed",
    "--parameter",
    "beta=3",
    "--budget",
    "40",
    "--seed",
    "7",
    "--runs",
    "2",
    "--json",
  ]);
  const instance = await library.loadInstance("demo:9_3");
  const expected = [7, 8].map((seed) => {
    const { value, tour, legs } = library.solve(instance, "fat-rls", {
      seed,
      budget: 40,
      informed: true,
      parameters: { beta: 3 },
    });
    expect(library.createProblem(instance).evaluate(tour)).toBe(value);
    return {
      instance: "demo:9_3",
      algorithm: "fat-rls",
      objective: "arp-2022",
      seed,
      evaluations: 40,
      value,
      tour,
      legs,
    };
  });
  expect(jsonLines(stdout)).toEqual(expected);
});

test.each([
  [["nowhere", "--algorithm", "rs"], /no instance or file "nowhere".*demo:30_42/],
  [["demo:5_1", "--algorithm", "ga"], /no algorithm "ga".*fat-rls/],
  [["demo:5_1", "--algorithm", "rs", "--budget", "0"], /--budget.*from 1 to 1,000,000/],
  [["demo:5_1", "--algorithm", "gnn", "--informed"], /no informed setting/],
  [["demo:5_1", "--algorithm", "fat-rls", "--parameter", "beta=x"], /beta must be a number/],
  [["demo:5_1"], /--algorithm/],
])("solve %j gets one line and a failing exit", async (args, message) => {
  const { code, stdout, stderr } = await runCli(["solve", ...args]);
  expect([code, stdout, stderr.split("\n").length]).toEqual([1, "", 2]);
  expect(stderr).toMatch(message);
});

test("the algorithm beam is the planner", async () => {
  const { stdout } = await runCli([
    "solve",
    "demo:5_1",
    "--algorithm",
    "beam",
    "--parameter",
    "seconds=3600",
    "--runs",
    "2",
    "--json",
  ]);
  const { value } = library.plan(await library.loadInstance("demo:5_1"), { exact: true, seconds: 3600 });
  expect(jsonLines(stdout)).toMatchObject([1, 2].map((seed) => ({ algorithm: "beam", seed, value })));
});

test("every command has help", async () => {
  const commands = [...(await runCli(["--help"])).stdout.matchAll(/^ {2}([a-z]+) /gm)].map(
    ([, name]) => name,
  );
  expect(commands).toEqual(
    expect.arrayContaining(["serve", "worker", "evaluate", "solve", "plan", "reproduce", "catalog"]),
  );
  for (const name of commands)
    expect((await runCli([name, "--help"])).stdout).toContain(`Usage: arplab ${name}`);
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { greedyTour } from "../../../../shared/problem/greedy.ts";
import { BENCHMARK_MISSION } from "../../../../shared/problem/instance.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { writeCatalogFile } from "../../../bench/catalog-file.ts";
import { ASTEROIDS, FILES } from "../../../shared/formats/samples.ts";
import { jsonLines, runCli, scratchDir } from "../../../support/cli.ts";

const cwd = scratchDir();
writeFileSync(join(cwd, "my list.gz"), gzipSync(FILES.mpcorb));
writeFileSync(join(cwd, "list.csv"), FILES.csv);
writeFileSync(join(cwd, "comet.csv"), FILES.csv.replace(String(ASTEROIDS[1].e), "1.2"));
await writeCatalogFile(join(cwd, "catalog.csv"), "sbdb", 1001);

const solve = (...args) => runCli(["solve", ...args, "--algorithm", "gnn", "--json"], { cwd });
const problemOf = (asteroids, mission = BENCHMARK_MISSION) =>
  new Problem({ name: "file", asteroids, mission });

test("solve takes a file as its instance", async () => {
  const problem = problemOf(ASTEROIDS);
  const [run] = jsonLines((await solve("my list.gz")).stdout);
  expect(run).toMatchObject({ instance: "my list.gz", ...problem.solve(greedyTour(problem)) });
});

test("evaluate takes the rows in the order chosen, and the mission's flags", async () => {
  const flags =
    "--rows 5,1-2 --start 2031-03-01 --min-wait 5 --max-wait 90 --min-transit 40 --max-transit 150 --time-price 1/50";
  const { stdout } = await runCli(["evaluate", "list.csv", ...flags.split(" ")], { cwd, input: "0 1 2" });
  const problem = problemOf([ASTEROIDS[4], ASTEROIDS[0], ASTEROIDS[1]], {
    startMjd: 62_926,
    minWaitDays: 5,
    maxWaitDays: 90,
    minTransitDays: 40,
    maxTransitDays: 150,
    timePriceKmPerSPerDay: 0.02,
  });
  expect(Number(stdout)).toBe(problem.evaluate([0, 1, 2]));
});

test("skipped rows are listed apart from the result", async () => {
  const { stdout, stderr } = await solve("comet.csv", "--skip-bad-rows");
  expect(jsonLines(stdout)[0].tour).toHaveLength(5);
  expect(stderr).toMatch(/^skipped: Line 3, column "e"/);
});

test.for([
  ["comet.csv", /Line 3, column "e"/],
  ["missing.csv", /no instance or file "missing.csv"/],
  ["catalog.csv", /more than 1,000 asteroids.*--rows/],
  ["list.csv --rows 5-7", /no row 7/],
  ["list.csv --rows 1-3,2", /--rows.*Row 2 is chosen twice/],
  ["list.csv --start 01/02/2031", /--start.*swapped/],
  ["list.csv --min-wait 800", /shortest wait, 800 days, is above/],
  ["demo:5_42 --time-price 0", /--time-price is for a file/],
])("%s is refused", async ([args, message]) => {
  expect(await solve(...args.split(" "))).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

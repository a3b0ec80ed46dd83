import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { design } from "../../../../server/app/library.ts";
import { jsonLines, runCli, scratchDir } from "../../../support/cli.ts";
import { asCsv, nearEarth } from "../../../support/near-earth.ts";

const rocks = nearEarth(50);
rocks[49].aAu = 0.5;
const FLAGS = [
  "--visit",
  "3",
  "--include",
  "rock 7",
  "--start",
  "2035-01-01",
  "--max-days",
  "2000",
  "--work",
  "60",
];
let file;
beforeAll(() => writeFileSync((file = join(scratchDir(), "rocks.csv")), asCsv(rocks)));

test("two threads give the library's tours, as plan's line with the rows", async () => {
  const { stdout } = await runCli(["design", file, ...FLAGS, "--threads", "2", "--json"]);
  const mission = { startMjd: 64328, maxDays: 2000 };
  const { tours } = await design(rocks, { visit: 3, include: [7], mission, work: 60 });
  const [best, ...alternatives] = tours.map(({ value, tour, legs, rows }) => ({ value, tour, legs, rows }));
  expect(jsonLines(stdout)).toMatchObject([
    {
      ...best,
      alternatives,
      algorithm: "beam",
      objective: "free-timing",
      seed: 1,
      work: 60,
      stopped: false,
      proved: false,
    },
  ]);
  expect(best.rows).toContain(7);
});

test("the summary leads with the figures, and the files are written", async () => {
  const oem = join(scratchDir(), "tour.oem");
  const { stdout } = await runCli(["design", file, ...FLAGS, "--oem", oem]);
  expect(stdout).toMatch(/^delta-v +\d.*\nlaunch +203\d-.*km\/s.*\nduration +\d/);
  expect(stdout).toMatch(/rocks\.csv, elements of 2023-02-25, integrated among the planets/);
  expect(stdout).toMatch(/Alternatives\n.*\n.*rock \d+ → rock \d+/);
  expect(stdout).toMatch(/rock 7.*Alternatives.*--start 2035-01-01 --seed 1 --work 60\nFor screening only/s);
  expect(readFileSync(oem, "utf8")).toContain("Leg 3 from rock");
});

test.each([
  [["--include", "1,2", "--include", "3", "--visit", "2"], /^error: --(include|visit): .*3/],
  [["--rows", "1-5", "--max-days", "100"], /^error: --max-days: The deadline of 100 days cannot be met/],
  [["--target", "7"], /^error: --target: No body is called "7"/],
  [
    ["--target", "rock 7", "--orbits", "planets", "--start", "2199-01-01"],
    /^error: --orbits: .*1900 to 2200/,
  ],
  [["--rows", "49-50", "--min-sun-distance", "0.9", "--work", "20"], /^error: --min-sun-distance: .*0.9 au/],
])("%j names the binding flag", async (flags, message) => {
  expect(await runCli(["design", file, ...flags])).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("plan names the better command for a user's own list", async () => {
  const { stdout } = await runCli(["plan", file, "--rows", "1-3", "--work", "0"]);
  expect(stdout).toMatch(/note .*leg optimiser.*--free-timing.*arplab design/);
});

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { MAX_EXACT_SIZE } from "../../../../shared/planner/settings.ts";
import { MAX_WORK } from "../../../../shared/search/settings.ts";
import { demoProblem, planFor } from "../../../shared/planner/support.ts";
import { jsonLines, runCli, scratchDir, spawnCli } from "../../../support/cli.ts";

async function planJson(...args) {
  const { code, stdout, stderr } = await runCli(["plan", ...args, "--json"]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  const lines = jsonLines(stdout);
  expect(lines).toHaveLength(1);
  return lines[0];
}

function expectSameRun(report, { best, legs, work }) {
  expect(report).toMatchObject({ ...best, legsSolved: legs, work });
}

test.each(["arp-2022", "arp-2024"])("evaluate confirms the value under %s", async (objective) => {
  const report = await planJson("demo:15_42", "--work", "400", "--seed", "3", "--objective", objective);
  expect(report).toMatchObject({ instance: "demo:15_42", algorithm: "beam", objective, seed: 3, work: 400 });
  expect(report.evaluations).toBe(report.legsSolved);
  expect(report.seconds).toBeGreaterThan(0);
  expect(Object.keys(report.legs[0])).toEqual(["waitDays", "transitDays", "deltaVKmPerS"]);
  const { stdout } = await runCli(["evaluate", "demo:15_42", "--objective", objective], {
    input: report.tour.join(" "),
  });
  expect(Number(stdout)).toBe(report.value);
});

test.each([
  [[], {}],
  [["--free-timing"], { freeTiming: true }],
])(
  "the work of a timed run repeats it on one thread, on two and in the core (%j)",
  async (flags, settings) => {
    const timed = await planJson("demo:20_42", ...flags, "--seconds", "0.5", "--threads", "2");
    expect(timed.objective).toBe(settings.freeTiming ? "free-timing" : "arp-2022");
    expectSameRun(timed, planFor(demoProblem(20), timed.work, settings));
    // A busy machine may get little done in that time, so the threads also meet on a fixed amount of work.
    const inCore = planFor(demoProblem(20), 700, settings);
    for (const threads of ["1", "2"]) {
      expectSameRun(await planJson("demo:20_42", ...flags, "--work", "700", "--threads", threads), inCore);
    }
  },
);

test("Ctrl-C prints the best tour so far, writes its files and can be repeated", async () => {
  // Nothing is printed before the end, so a preload tells when the command has begun to listen.
  const [preload, csv] = ["listening.mjs", "tour.csv"].map((name) => join(scratchDir(), name));
  writeFileSync(
    preload,
    'process.on("newListener", (name) => name === "SIGINT" && setTimeout(console.error, 300, "ready"));',
  );
  const started = spawnCli(["plan", "demo:30_42", "--seconds", "3600", "--json", "--itinerary-csv", csv], {
    env: { NODE_OPTIONS: `--import=${pathToFileURL(preload)}` },
  });
  await expect.poll(() => started.stderr).toContain("ready");
  expect(await started.stop("SIGINT")).toBe(130);
  const [report] = jsonLines(started.stdout);
  expect(report.stopped).toBe(true);
  expectSameRun(report, planFor(demoProblem(30), report.work));
  expect(existsSync(csv)).toBe(true);
});

test("--exact says whether it has a proof", async () => {
  const optimum = planFor(demoProblem(7), MAX_WORK, { exact: true }).best.value;
  expect((await runCli(["plan", "demo:7_42", "--exact", "--seconds", "3600"])).stdout).toContain(
    `${optimum.toFixed(3)} km/s, proved optimal`,
  );
  expect((await runCli(["plan", "demo:7_42", "--exact", "--work", "5"])).stdout).toContain(
    "km/s, not proved",
  );
});

test("--retime keeps the order, and the three files describe that tour", async () => {
  const [csv, json, oem] = ["a.csv", "a.json", "a.oem"].map((name) => join(scratchDir(), name));
  const files = ["--itinerary-csv", csv, "--itinerary-json", json, "--oem", oem];
  const report = await planJson("demo:4_42", "--retime", "3 1 0 2", ...files);
  expect(report).toMatchObject({ objective: "free-timing", tour: [3, 1, 0, 2] });
  expect(report.value).toBeLessThan(demoProblem(4).evaluate(report.tour));
  const flown = JSON.parse(readFileSync(json, "utf8"));
  expect(flown.value).toBeCloseTo(report.value, 8);
  expect(readFileSync(csv, "utf8")).toContain(flown.legs[3].arrival.date);
  expect(readFileSync(oem, "utf8")).toContain(`STOP_TIME = ${flown.legs[3].arrival.date}`);
});

test("a user's file is planned under the user's mission", async () => {
  const file = join(scratchDir(), "list.csv");
  const rows = demoProblem(5).instance.asteroids.map((a) =>
    [a.name, a.epochMjd, a.aAu, a.e, a.iDeg, a.nodeDeg, a.periDeg, a.meanAnomalyDeg].join(),
  );
  writeFileSync(file, ["name,epoch_mjd,a,e,i,om,w,ma", ...rows].join("\n"));
  const report = await planJson(
    file,
    ..."--min-wait 30 --max-wait 30 --time-price 0 --seconds 3600".split(" "),
  );
  const mission = { minWaitDays: 30, maxWaitDays: 30, timePriceKmPerSPerDay: 0 };
  expectSameRun(report, planFor(demoProblem(5, 42, mission), MAX_WORK));
});

test.each([
  [[`demo:${MAX_EXACT_SIZE + 1}_42`, "--exact"], `at most ${MAX_EXACT_SIZE} asteroids`],
  [["demo:5_42", "--exact", "--free-timing"], "not both"],
  [["demo:5_42", "--seconds", "0"], "seconds must be above 0"],
  [["demo:5_42", "--seconds", "soon"], "Give a number of seconds"],
  [["demo:5_42", "--retime", "0 1 2"], "The tour has 3 entries"],
  [["demo:5_42", "--oem", "missing/tour.oem"], 'Cannot write "missing/tour.oem"'],
  [["demo:5_42", "--oem", "."], "it is a folder"],
  [["demo:5_42", "--oem", "tour", "--itinerary-csv", "./tour"], "named for two exports"],
])("plan %j is refused before any search", async (args, message) => {
  const { code, stdout, stderr } = await runCli(["plan", ...args], { cwd: scratchDir() });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toContain(message);
});

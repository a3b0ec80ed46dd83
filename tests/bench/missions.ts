// Free timing and `design`, through the built CLI. They need catalogues/gtoc5.txt in the folder of ARPLAB_DATA_SOURCE.
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readInstanceFile } from "../../server/features/instances/instance-file.ts";
import { designMission } from "../../shared/design/settings.ts";
import { DEMO_CATALOG } from "../../shared/problem/demo-catalog.ts";
import { Random } from "../../shared/random/random.ts";
import references from "../fixtures/real-missions.json" with { type: "json" };
import { asCsv } from "../support/near-earth.ts";
import { plainGridValue } from "../support/plain-grid.ts";
import { report } from "./measure.ts";
import { runSearch } from "./search.ts";

const GTOC_5 = join(process.env.ARPLAB_DATA_SOURCE ?? "", "catalogues/gtoc5.txt");
const GTOC_5_ROWS = 7075;
const FLAGS = {
  rows: "--rows",
  visit: "--visit",
  startMjd: "--start",
  maxDays: "--max-days",
  launchSpeedKmPerS: "--launch-speed",
  timePriceKmPerSPerDay: "--time-price",
};
/** Beam search and free timing in 10 s, as arplab 0.1.0 gave them. */
const RELEASED = {
  "10_42": [346.72, 330.08],
  "10_73": [324.74, 320.55],
  "15_42": [486.21, 471.36],
  "15_73": [483.93, 478.41],
  "20_42": [597.51, 583.28],
  "20_73": [610.41, 590.98],
  "25_42": [705.32, 672.71],
  "25_73": [738.8, 722.84],
  "30_42": [812.06, 783.38],
  "30_73": [850.38, 825.07],
};

/** The references are on ellipses. */
function run(task, seconds, catalog = task.catalogue === "gtoc11" ? "gtoc11" : GTOC_5, orbits = "kepler") {
  const flags = Object.entries(FLAGS).flatMap(([field, flag]) => (field in task ? [flag, task[field]] : []));
  const mode = task.command === "plan" ? ["--free-timing"] : ["--orbits", orbits];
  return runSearch(task.command, catalog, ...flags, ...mode, "--seconds", seconds);
}

export const against = (value, known) =>
  `${value.toFixed(4)} km/s against ${known.toFixed(4)}, ${(100 * (value / known - 1)).toFixed(2)}%`;

/** The reference lists, then random ones against the optimum on a 15-day grid. */
export async function lists() {
  const check = async (what, task, known) => {
    const { value } = await run(task, 10);
    report(
      `${what}, rows ${task.rows}`,
      against(value, known),
      "within 0.5%, in 10 s",
      value <= 1.005 * known,
    );
  };
  for (const task of references.filter(({ rows }) => rows)) await check(task.command, task, task.value);

  const random = new Random(1);
  for (const [command, size, settings] of [
    ["plan", 6, { timePriceKmPerSPerDay: 0 }],
    ["plan", 7, { timePriceKmPerSPerDay: 0.001 }],
    ["plan", 7, { timePriceKmPerSPerDay: 0.01 }],
    ["plan", 6, { timePriceKmPerSPerDay: 0.05 }],
    ["design", 7, { maxDays: 4383, launchSpeedKmPerS: 3 }],
    ["design", 6, {}],
  ]) {
    const rows = random
      .permutation(GTOC_5_ROWS)
      .slice(0, size)
      .map((row) => row + 1);
    const mission = { startMjd: 64328, ...settings };
    const { instance } = await readInstanceFile(GTOC_5, {
      rows,
      mission: command === "plan" ? mission : designMission(mission),
    });
    await check(
      `${command} ${JSON.stringify(settings)}`,
      { command, rows, ...mission },
      plainGridValue(instance, 15),
    );
  }
}

export async function choices() {
  for (const task of references.filter(({ visit }) => visit)) {
    const { value, peakMb } = await run(task, 30);
    const what = `${task.visit} targets from ${task.catalogue}, in 30 s`;
    const measured = `${against(value, task.value)}; peak ${peakMb.toFixed(0)} MB`;
    report(what, measured, "at or below, under 2 GB; aim 10% below", value <= task.value && peakMb < 2000);
  }
}

export async function millions() {
  const folder = mkdtempSync(join(tmpdir(), "arplab-bench-"));
  const file = join(folder, "belt.csv");
  try {
    for (let first = 0; first < 1_500_000; first += 100_000) {
      const text = asCsv(Array.from({ length: 100_000 }, (_, step) => DEMO_CATALOG.asteroid(first + step)));
      appendFileSync(file, first === 0 ? text : text.slice(text.indexOf("\n")));
    }
    for (const orbits of ["kepler", "planets"]) {
      const { value, wallSeconds, peakMb } = await run(references.at(-1), 30, file, orbits);
      const measured = `${value.toFixed(2)} km/s; ${wallSeconds.toFixed(0)} s with reading, peak ${peakMb.toFixed(0)} MB`;
      report(`10 targets from a CSV of 1.5 million synthetic asteroids, ${orbits}, in 30 s`, measured);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function planner() {
  for (const [name, values] of Object.entries(RELEASED)) {
    for (const [mode, flags] of [[], ["--free-timing"]].entries()) {
      const { value, objective } = await runSearch("plan", name, ...flags);
      const isNoWorse = Number(value.toFixed(2)) <= values[mode];
      report(
        `plan ${name}, ${objective}, in 10 s`,
        `${value.toFixed(2)} km/s`,
        `at most ${values[mode]}`,
        isNoWorse,
      );
    }
  }
}

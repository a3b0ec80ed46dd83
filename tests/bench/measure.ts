import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cluster } from "../../server/platform/database/embedded/cluster.ts";
import { launch, serving } from "../support/processes.ts";

/** One row of the table. With no target it only informs. */
export function report(what, measured, target = "", met = true) {
  if (!met) process.exitCode = 1;
  console.log(`| ${what} | ${measured} | ${target} | ${target && (met ? "met" : "**missed**")} |`);
}

export async function timeMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The times of `count` calls, one after another. */
export async function sampleMs(count, work) {
  const times = [];
  for (let call = 0; call < count; call++) times.push(await timeMs(() => work(call)));
  return times;
}

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** VmRSS is what is resident now, and VmHWM the most that ever was. */
export function memoryMb({ child }, field = "VmRSS") {
  return parseInt(readFileSync(`/proc/${child.pid}/status`, "utf8").split(`${field}:`)[1]) / 1024;
}

/** The program of the built checkout that ARPLAB_BASELINE names, to be timed in turns with this one. */
export const BASELINE =
  process.env.ARPLAB_BASELINE && join(process.env.ARPLAB_BASELINE, "dist/server/cli/main.js");

/** Runs `work` with a server on a new embedded Postgres. */
export async function withServer(workers, work, program) {
  const dataDir = mkdtempSync(join(tmpdir(), "arplab-bench-"));
  const server = await serving(
    launch(["serve", "--port", "0", "--workers", String(workers), "--data-dir", dataDir], { program }),
  );
  try {
    return await work(Object.assign(server, { dataDir, databaseUrl: new Cluster(dataDir).address() }));
  } finally {
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}

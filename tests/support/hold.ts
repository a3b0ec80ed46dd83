import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchDir } from "./cli.ts";
import { until } from "./client.ts";

/**
 * Keeps runs under way for as long as a test needs, at no cost in processor time. In a process started with `env`, a
 * run reports its first evaluation and then stands still until `release`. It can still be cancelled or handed back.
 * Each thread first finishes `after` runs.
 */
export function holdRuns({ after = 0 } = {}) {
  const file = join(scratchDir(), "held");
  const hold = {
    env: {
      NODE_OPTIONS: `--import=${new URL("./hold-preload.js", import.meta.url)}`,
      TEST_HOLD_FILE: file,
      TEST_HOLD_AFTER: String(after),
    },
    engage: () => writeFileSync(file, ""),
    release: () => rmSync(file, { force: true }),
  };
  hold.engage();
  return hold;
}

/** Waits until a run of the experiment has reported progress, and gives it. */
export const underWay = (server, id) =>
  until(async () => (await server.runs(id)).find((run) => run.status === "RUNNING" && run.evaluations > 0));

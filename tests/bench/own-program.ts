import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { launch } from "../support/processes.ts";
import { report, timeMs } from "./measure.ts";

/** The example of the docs, from an empty data folder to the printed comparison. */
export async function program() {
  const cwd = mkdtempSync(join(tmpdir(), "arplab-bench-"));
  const [, code] = /<<'PYTHON'\n([^]*?)^PYTHON$/m.exec(readFileSync("docs/own-program.md", "utf8"));
  writeFileSync(join(cwd, "search.py"), code);
  const flags = ["--name", "Random", "--instances", PAPER_INSTANCES.join(), "--data-dir", "data"];
  // Python as it is by default, whatever the shell has set.
  const env = { PYTHONUNBUFFERED: "" };
  const started = launch(["run", ...flags, "--", "/usr/bin/python3", "search.py"], { cwd, env });
  const seconds = (await timeMs(() => started.exited)) / 1000;
  rmSync(cwd, { recursive: true });
  if ((await started.exited) !== 0 || !started.stderr.includes("300 of 300")) throw new Error(started.stderr);
  report(
    "A Python random search through `arplab run`: 300 runs of 400, then FAT-RLS",
    `${seconds.toFixed(1)} s`,
    "under 60 s",
    seconds < 60,
  );
}

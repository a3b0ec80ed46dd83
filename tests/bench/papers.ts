// `arplab run --against` and `arplab compare --out`, and what they cost the other commands.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../support/numbers.ts";
import { CLI } from "../support/processes.ts";
import { report, sampleMs, timeMs } from "./measure.ts";

export async function papers() {
  const cwd = mkdtempSync(join(tmpdir(), "arplab-bench-"));
  const arplab = (line, cli = CLI, data = "data") =>
    execFileSync(process.execPath, [cli, ...line.split(" ")], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
      env: { ...process.env, ARPLAB_DATA_DIR: data, DATABASE_URL: "", ARPLAB_URL: "" },
    });
  const storedRuns = () =>
    [...arplab("experiments").matchAll(/\/(\d+) runs/g)].reduce((sum, [, runs]) => sum + Number(runs), 0);

  arplab("start --name Study --instances paper --algorithms fat-rls,rs,gnn --param beta=1,1.2,2,3,5,8");
  let runs;
  const compareMs = median(
    await sampleMs(5, (call) => {
      arplab(`compare 1 --out paper-${call}`);
      runs =
        readFileSync(join(cwd, `paper-${call}/runs.csv`), "utf8")
          .trim()
          .split("\n").length - 1;
    }),
  );
  report(
    `\`compare --out\` on ${runs.toLocaleString("en-US")} runs, with the database's start`,
    `${(compareMs / 1000).toFixed(1)} s`,
    "under 5 s",
    compareMs < 5000,
  );

  writeFileSync(
    join(cwd, "sa.py"),
    /<<'PYTHON'\n([^]*?)^PYTHON$/m.exec(readFileSync("docs/tutorial.md", "utf8"))[1],
  );
  const program = (temp) =>
    timeMs(() =>
      arplab(
        `run --name SA${temp} --instances 10_42,15_42 --runs 5 --against fat-rls,leg-gp,cego -- python3 sa.py ${temp}`,
      ),
    );
  const firstMs = await program(1);
  const before = storedRuns();
  const secondMs = await program(5);
  const computed = storedRuns() - before - 10;
  report(
    "A second program against stored FAT-RLS, Leg-GP and CEGO, 10 runs each",
    `${computed} baseline runs computed; ${(secondMs / 1000).toFixed(1)} s, and ${(firstMs / 1000).toFixed(1)} s for the first`,
    "none",
    computed === 0,
  );

  if (process.env.ARPLAB_BASELINE)
    await startUp(arplab, join(process.env.ARPLAB_BASELINE, "dist/server/cli/main.js"));
  rmSync(cwd, { recursive: true });
}

/** The two programs take turns, so that the machine's drift meets both. */
async function startUp(arplab, earlier) {
  const programs = [
    [CLI, "now"],
    [earlier, "earlier"],
  ];
  for (const one of programs)
    arplab("reproduce --instances demo:10_42 --algorithms rs --runs 2 --out " + one[1] + "-report", ...one);
  for (const line of [
    "--version",
    "solve demo:10_42 --algorithm gnn",
    "experiments",
    "export 1 --format runs.csv --out -",
  ]) {
    const times = [[], []];
    for (let round = 0; round < 21; round++)
      for (const [at, one] of programs.entries()) times[at].push(await timeMs(() => arplab(line, ...one)));
    const [now, before] = times.map(median);
    report(
      `\`arplab ${line}\``,
      `${now.toFixed(0)} ms, against ${before.toFixed(0)} ms`,
      "no slower, within 5%",
      now <= 1.05 * before,
    );
  }
}

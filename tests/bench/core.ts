// The built code is measured, because tsx compiles closures differently.
import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { loadInstance } from "../../dist/server/library.js";
import { Random } from "../../shared/random/random.ts";
import { median } from "../support/numbers.ts";
import { report } from "./measure.ts";

const ROUNDS = 9;

/** For what the library does not export. */
export function built(path) {
  const [{ text }] = buildSync({
    entryPoints: [path],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

export async function tour() {
  const { Problem } = await built("shared/problem/problem.ts");
  const { plainObjective } = await built("tests/support/plain-objective.ts");
  const [small, large] = [await loadInstance("30_42"), await loadInstance("300_42")];
  const uncached = (instance) => {
    const problem = new Problem(instance, "arp-2022", 0);
    return (order) => problem.evaluate(order);
  };
  const cases = [
    [plainObjective(small), 30],
    [uncached(small), 30],
    [uncached(large), 300],
  ];
  const random = new Random(1);
  const times = cases.map(() => []);
  // In turns, so that a drift of the machine's speed falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    cases.forEach(([evaluate, size], index) => {
      const tours = Array.from({ length: 30_000 / size }, () => random.permutation(size));
      const start = performance.now();
      for (const order of tours) evaluate(order);
      times[index].push((performance.now() - start) / tours.length);
    });
  }
  const [plain, fast, long] = times.map(median);
  report(
    "A fresh random tour at n = 30, no cache",
    `${fast.toFixed(3)} ms, ${(plain / fast).toFixed(1)}x the plain version's ${plain.toFixed(3)} ms`,
    "3x; aim 6x",
    plain / fast >= 3,
  );
  report(
    "A tour at n = 300 against n = 30",
    `${(long / fast).toFixed(1)}x`,
    "at most 12x",
    long / fast <= 12,
  );
}

/** ARPLAB_BASELINE names a built checkout of another version, which is timed in turns with this one. */
export function evaluate() {
  const folders = [".", ...(process.env.ARPLAB_BASELINE ? [process.env.ARPLAB_BASELINE] : [])];
  const random = new Random(1);
  const tours = Array.from({ length: 10_001 }, () => random.permutation(30).join(" "));
  const commandMs = (folder, count) => {
    const input = `${tours.slice(0, count).join("\n")}\n`;
    const start = performance.now();
    execFileSync(process.execPath, [`${folder}/dist/server/cli/main.js`, "evaluate", "demo:30_42"], {
      input,
    });
    return performance.now() - start;
  };
  const rounds = Array.from({ length: 5 }, () =>
    folders.map((folder) => (commandMs(folder, tours.length) - commandMs(folder, 1)) / (tours.length - 1)),
  );
  const [own, baseline] = folders.map((_, index) => median(rounds.map((round) => round[index])));
  const what = "A fresh random tour through `arplab evaluate`, n = 30";
  if (!baseline) return report(what, `${own.toFixed(3)} ms`);
  const measured = `${own.toFixed(3)} ms, ${(baseline / own).toFixed(2)}x the baseline's ${baseline.toFixed(3)} ms`;
  report(what, measured);
}

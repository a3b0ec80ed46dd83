// The built code is measured, because tsx compiles closures differently.
import { buildSync } from "esbuild";
import { loadInstance, solve } from "../../dist/server/library.js";
import { Random } from "../../shared/random/random.ts";
import { median } from "../support/numbers.ts";
import { plainObjective } from "../support/plain-objective.ts";
import { report, sampleMs } from "./measure.ts";

const ROUNDS = 9;

/** The library does not export the class whose cache can be turned off. */
async function builtProblem() {
  const options = { entryPoints: ["shared/problem/problem.ts"], bundle: true, format: "esm", write: false };
  const [{ text }] = buildSync(options).outputFiles;
  return (await import(`data:text/javascript,${encodeURIComponent(text)}`)).Problem;
}

export async function tour() {
  const Problem = await builtProblem();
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

export async function cego() {
  const instance = await loadInstance("30_42");
  for (const informed of [false, true]) {
    const seconds = (await sampleMs(3, (run) => solve(instance, "cego", { seed: run + 1, informed }))).map(
      (ms) => ms / 1000,
    );
    report(
      `One ${informed ? "informed" : "uninformed"} CEGO run, n = 30, seeds 1 to 3`,
      `${seconds.map((time) => time.toFixed(1)).join(", ")} s`,
      "under 30 s; aim 10 s",
      Math.max(...seconds) < 30,
    );
  }
}

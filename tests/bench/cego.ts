// CEGO's time, and how it follows the machine.
import { loadInstance, solve } from "../../dist/server/library.js";
import { Random } from "../../shared/random/random.ts";
import { built } from "./core.ts";
import { percentile, report, sampleMs, timeMs } from "./measure.ts";

const DRIFT_WINDOWS = 120;
const TURNS_IN_WINDOW = 20;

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

/**
 * The same work again and again, in turns: tours, and searches of a large model and of one whose arrays take a few kB.
 * If the cache were the cause of a slow spell, the small model would escape it.
 */
export async function cegoDrift() {
  const { Problem } = await built("shared/problem/problem.ts");
  const problem = new Problem(await loadInstance("30_42"), "arp-2022", 0);
  const random = new Random(1);
  const tours = Array.from({ length: 400 }, () => random.permutation(problem.size));
  const jobs = {
    "100 tours": () => tours.slice(0, 100).forEach((tour) => problem.evaluate(tour)),
    "A search of CEGO's model of 400 tours": await searchOf(problem, tours),
    "The same with 50 tours": await searchOf(problem, tours.slice(0, 50)),
  };
  const windows = [];
  while (windows.length < DRIFT_WINDOWS) {
    const ms = Object.keys(jobs).map(() => 0);
    for (let turn = 0; turn < TURNS_IN_WINDOW; turn++)
      for (const [at, job] of Object.values(jobs).entries()) ms[at] += (await timeMs(job)) / TURNS_IN_WINDOW;
    windows.push(ms);
  }
  Object.keys(jobs).forEach((what, at) => {
    const times = windows.map((ms) => ms[at]);
    const [fast, slow] = [0.05, 0.95].map((share) => percentile(times, share));
    report(
      `${what}, 5th to 95th percentile`,
      `${fast.toFixed(1)} to ${slow.toFixed(1)} ms, ${(slow / fast).toFixed(2)}x`,
    );
  });
}

async function searchOf(problem, tours) {
  const [{ Kriging }, { Evolution }, { LazyScores }] = await Promise.all(
    ["kriging", "evolution", "lazy-scores"].map((name) => built(`shared/algorithms/cego/${name}.ts`)),
  );
  const model = new Kriging(problem.size, tours.length, "simd");
  const values = tours.map((tour) => problem.evaluate(tour));
  tours.forEach((tour, at) => model.add(tour, values[at]));
  // Where the fits of informed runs at this size end.
  model.fitAt(1.3);
  const random = new Random(1);
  const evolution = new Evolution(
    problem.size,
    { surrogateBudget: 10_000, populationSize: 20, winChance: 0.9 },
    random,
  );
  const scores = Object.assign(new LazyScores(model, evolution.candidates), {
    bestValue: Math.min(...values),
  });
  return () => {
    Object.assign(random, new Random(1));
    evolution.search(scores);
  };
}

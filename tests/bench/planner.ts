// The planner's targets, through the built CLI, as Markdown tables. It needs the GTOC 11 catalogue and a quiet machine.
// Usage: npx tsx tests/bench/planner.ts [quick] [long] [seeds] [free] [exact] [large]
import { cpus } from "node:os";
import { builtInInstance } from "../../server/features/instances/built-in-instances.ts";
import { greedyTour } from "../../shared/problem/greedy.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { FROM_EARTH } from "../../shared/problem/tour.ts";
import { runSearch, THREADS } from "./search.ts";

/** A prototype's beam search of width 6,000, each tour confirmed by the benchmark authors' program. */
const WIDE_BEAM = {
  "10_42": 346.72,
  "10_73": 324.74,
  "15_42": 486.85,
  "15_73": 483.93,
  "20_42": 597.51,
  "20_73": 610.41,
  "25_42": 705.36,
  "25_73": 738.8,
  "30_42": 848.15,
  "30_73": 850.38,
};
const WIDE_BEAM_WIDTH = 6000;
/** The planner was tuned on none of these seeds. */
const UNSEEN_INSTANCES = ["20_101", "25_102", "30_103", "30_104"];

const percentAbove = (value, baseline) => 100 * (value / baseline - 1);
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const problemOf = async (name) => new Problem(await builtInInstance(name));

function verdict(passed) {
  if (!passed) process.exitCode = 1;
  return passed ? "pass" : "**miss**";
}

/** Each case is an instance, its baseline, and the flags of the run. Gives each run's gap to its baseline, in percent. */
async function table(title, baselineName, cases, meetsTarget) {
  const columns = [
    "Instance",
    "Value",
    baselineName,
    "Gap, %",
    "Legs",
    "Search, s",
    "Command, s",
    "Peak, MB",
    "Target",
  ];
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => "---"));
  const gaps = [];
  for (const [name, baseline, ...flags] of cases) {
    const run = await runSearch("plan", name, ...flags);
    const gap = percentAbove(run.value, baseline);
    const confirmed =
      run.objective === "free-timing" || (await problemOf(name)).evaluate(run.tour) === run.value;
    printRow(
      name,
      ...[run.value, baseline, gap].map((figure) => figure.toFixed(2)),
      run.legsSolved.toLocaleString("en-US"),
      ...[run.seconds, run.wallSeconds].map((seconds) => seconds.toFixed(1)),
      run.peakMb.toFixed(0),
      verdict(confirmed && meetsTarget({ ...run, gap, baseline })),
    );
    gaps.push(gap);
  }
  return gaps;
}

const casesOf = (baselines, ...flags) => Object.entries(baselines).map((entry) => [...entry, ...flags]);

const quick = (title, baselines) =>
  table(
    `${title} in 10 s: within 0.5%`,
    "Wide beam",
    casesOf(baselines, "--seconds", 10),
    ({ gap }) => gap <= 0.5,
  );

const long = (title, baselines) =>
  table(
    `${title} in 60 s: at or below, to 0.05`,
    "Wide beam",
    casesOf(baselines, "--seconds", 60),
    ({ value, baseline }) => value <= baseline + 0.05,
  );

/**
 * A wide-beam value for any instance. It shares only the objective with the planner: every leg of every state is
 * solved, states merge within 30 days, and the rank is the cost less the mean cost of a leg to each asteroid visited.
 */
function plainWideBeam(problem) {
  const bodies = [...problem.instance.asteroids.keys()];
  const days = bodies.map((place) => 200 * place);
  const typical = bodies.map((to) => {
    const costs = bodies.flatMap((from) =>
      from === to ? [] : days.map((day) => problem.leg(from, to, day).cost),
    );
    return costs.reduce((sum, cost) => sum + cost) / costs.length;
  });
  let states = [{ last: FROM_EARTH, visited: 0, day: 0, value: 0, rank: 0 }];
  for (let depth = 0; depth < problem.size; depth++) {
    const merged = new Map();
    for (const state of states) {
      for (const to of bodies.filter((body) => !(state.visited & (1 << body)))) {
        const { waitDays, transitDays, cost } = problem.leg(state.last, to, state.day);
        const [visited, day, value] = [
          state.visited | (1 << to),
          state.day + waitDays + transitDays,
          state.value + cost,
        ];
        const key = `${visited} ${to} ${Math.floor(day / 30)}`;
        if (merged.get(key)?.value <= value) continue;
        merged.set(key, { last: to, visited, day, value, rank: state.rank + cost - typical[to] });
      }
    }
    states = [...merged.values()].sort((a, b) => a.rank - b.rank).slice(0, WIDE_BEAM_WIDTH);
  }
  return states[0].value;
}

const SECTIONS = {
  quick: () => quick("The paper's instances", WIDE_BEAM),
  long: () => long("The paper's instances", WIDE_BEAM),

  async seeds() {
    const baselines = {};
    for (const name of UNSEEN_INSTANCES) baselines[name] = plainWideBeam(await problemOf(name));
    await quick("Other seeds", baselines);
    await long("Other seeds", baselines);
  },

  async free() {
    const cases = casesOf(WIDE_BEAM, "--seconds", 10, "--free-timing");
    const gaps = await table(
      "Free timing in 10 s: at least 1% below",
      "Wide beam",
      cases,
      ({ gap }) => gap <= -1,
    );
    const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    console.log(`\nMean gap ${mean.toFixed(2)}%, for a target of 3% below: ${verdict(mean <= -3)}`);
  },

  exact: () =>
    table(
      "Optima proved in under a minute",
      "Wide beam",
      ["10_42", "10_73"].map((name) => [name, WIDE_BEAM[name], "--exact", "--seconds", 60]),
      ({ proved, wallSeconds }) => proved && wallSeconds < 60,
    ),

  async large() {
    const cases = [];
    for (const [name, seconds] of Object.entries({ "100_42": 60, "100_8": 60, "300_42": 300 })) {
      const problem = await problemOf(name);
      cases.push([name, problem.evaluate(greedyTour(problem)), "--seconds", seconds]);
    }
    const meetsTarget = ({ gap, peakMb }) => gap <= -10 && peakMb < 2000;
    await table("Large instances: at least 10% below, in under 2 GB", "GNN", cases, meetsTarget);
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(`There is no section ${unknown}. Choose from ${Object.keys(SECTIONS).join(", ")}.`);
console.log(`## The planner, on ${THREADS} threads of ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted) await SECTIONS[name]();

// The two experiments behind FAT-EA, as Markdown tables. Usage: npx tsx tests/bench/fat-ea.ts [choose] [compare]
import { builtInInstance } from "../../server/features/instances/built-in-instances.ts";
import { countSampler, fatEa } from "../../shared/algorithms/fat-ea.ts";
import { fatRls } from "../../shared/algorithms/fat-rls.ts";
import { insertionSearch } from "../../shared/algorithms/insertion-search.ts";
import { DEFAULT_BUDGET, runAlgorithm } from "../../shared/algorithms/runner.ts";
import { PAPER_INSTANCES } from "../../shared/problem/generator.ts";
import { Problem } from "../../shared/problem/problem.ts";
import { holm } from "../../shared/statistics/holm.ts";
import { mannWhitney } from "../../shared/statistics/mann-whitney.ts";

const RUNS = 30;
const SIZES = [10, 15, 20, 25, 30];
/** None of the paper's ten, so that the choice cannot flatter the comparison. */
const TUNING_SEEDS = [8, 22, 59];

const factorial = (count) => (count < 2 ? 1 : count * factorial(count - 1));
/** The relative chance of k insertions, for k from 1 to n. */
const DISTRIBUTIONS = {
  "1 + Poisson(0.1)": (k) => 0.1 ** (k - 1) / factorial(k - 1),
  "1 + Poisson(0.3)": (k) => 0.3 ** (k - 1) / factorial(k - 1),
  "Poisson(1) without 0": (k) => 1 / factorial(k),
  "power law, exponent 4": (k) => k ** -4,
  "power law, exponent 3": (k) => k ** -3,
  "power law, exponent 2": (k) => k ** -2,
};

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const percentAbove = (values, baseline) => 100 * (mean(values) / mean(baseline) - 1);
const signed = (percent) => `${percent < 0 ? "" : "+"}${percent.toFixed(2)}`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

const variant = (weightOf) => ({
  ...fatRls,
  search: (context) => insertionSearch(context, countSampler(weightOf, context.size, context.random)),
});

/** The best value of each run, for every instance in the uninformed setting and then in the informed one. */
async function runCells(algorithm, names) {
  const cells = [];
  for (const informed of [false, true]) {
    for (const name of names) {
      const problem = new Problem(await builtInInstance(name));
      const run = (seed) => runAlgorithm(problem, algorithm, { budget: DEFAULT_BUDGET, seed, informed });
      const values = Array.from({ length: RUNS }, (_, index) => run(index + 1).best.value);
      cells.push({ name, size: problem.size, informed, values });
    }
  }
  return cells;
}

async function choose() {
  const names = SIZES.flatMap((size) => TUNING_SEEDS.map((seed) => `${size}_${seed}`));
  const baseline = await runCells(fatRls, names);
  const groups = {
    Uninformed: (cell) => !cell.informed,
    Informed: (cell) => cell.informed,
    "n ≤ 15": (cell) => cell.size <= 15,
    "n ≥ 20": (cell) => cell.size >= 20,
    All: () => true,
  };
  printHeader("Insertions", ...Object.keys(groups));
  for (const [label, weightOf] of Object.entries(DISTRIBUTIONS)) {
    const cells = await runCells(variant(weightOf), names);
    const changes = cells.map(({ values }, index) => percentAbove(values, baseline[index].values));
    const meanChange = (belongs) => signed(mean(changes.filter((_, index) => belongs(cells[index]))));
    printRow(label, ...Object.values(groups).map(meanChange));
  }
}

async function compare() {
  const baseline = await runCells(fatRls, PAPER_INSTANCES);
  const cells = await runCells(fatEa, PAPER_INSTANCES);
  const tests = cells.map(({ values }, index) => mannWhitney(values, baseline[index].values));
  const corrected = holm(tests.map(({ pValue }) => pValue));
  printHeader("Instance", "Setting", "FAT-RLS", "FAT-EA", "Change, %", "p", "p (Holm)");
  cells.forEach(({ name, informed, values }, index) =>
    printRow(
      name,
      informed ? "informed" : "uninformed",
      mean(baseline[index].values).toFixed(1),
      mean(values).toFixed(1),
      signed(percentAbove(values, baseline[index].values)),
      tests[index].pValue.toPrecision(2),
      corrected[index].toPrecision(2),
    ),
  );
}

const EXPERIMENTS = { choose, compare };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EXPERIMENTS);
for (const name of wanted) {
  if (!Object.hasOwn(EXPERIMENTS, name))
    throw new Error(`There is no experiment ${name}: use choose or compare.`);
  await EXPERIMENTS[name]();
}

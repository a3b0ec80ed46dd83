import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtInInstance } from "../../../server/features/instances/built-in-instances.ts";
import { openText } from "../../../server/platform/files/open-text.ts";
import { csvLine } from "../../../shared/formats/csv.ts";
import { checkRunValues } from "../../../shared/formats/runs/check-values.ts";
import { describeRepeats, tourOf } from "../../../shared/formats/runs/imported-run.ts";
import { MAX_IMPORTED_RUNS, readRuns } from "../../../shared/formats/runs/read-runs.ts";
import { invert } from "../../../shared/formats/runs/row.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { numpyIntegers } from "../../../shared/random/numpy.ts";
import { demoInstance } from "../../support/instances.ts";
import { dataFolder, needsData } from "../../support/published-data.ts";
import { refusal, SAVED_FORMS, textOf } from "./samples.ts";

const DEFAULTS = { instance: "mine", algorithm: "own" };
const read = (content, defaults = DEFAULTS) => readRuns(textOf(content), defaults);

const EXPORTED = [
  ["instance", "algorithm", "label", "informed", "objective", "seed", "evaluation", "value", "tour"],
  ["demo:3_1", "fat-rls", "=Šárka", true, "arp-2024", 7, 1, 101.5, "2 0 1"],
  ["demo:3_1", "'-x", null, false, "arp-2022", 7, 1, 99.25, "0 1 2"],
  ["demo:3_1", "fat-rls", "=Šárka", true, "arp-2024", 7, 2, 98.125, "1 2 0"],
]
  .map(csvLine)
  .join("")
  .replaceAll("\r", "");

describe("reading", () => {
  const forms = {
    ...SAVED_FORMS,
    "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replaceAll(".", ","),
    "a title and tabs": (text) => `Our runs\n\n${text.replaceAll(",", "\t")}`,
    synonyms: (text) => text.replace("algorithm", "Solver").replace("value,tour", "Cost (km/s),Permutation"),
  };

  test.for(Object.keys(forms))("our own export, saved with %s", async (form) => {
    const [first, second, ...more] = await read(forms[form](EXPORTED), {});
    expect(first).toMatchObject({
      instance: "demo:3_1",
      algorithm: "fat-rls",
      label: "=Šárka",
      informed: true,
    });
    expect(first).toMatchObject({ objective: "arp-2024", seed: 7, runSeconds: null, size: 3 });
    expect([[...first.values], [...first.tours]]).toEqual([
      [101.5, 98.125],
      [2, 0, 1, 1, 2, 0],
    ]);
    expect(second).toMatchObject({ algorithm: "'-x", label: null, informed: false });
    expect(more).toEqual([]);
  });

  test("defaults stand in for missing columns", async () => {
    const [run] = await read('value,tour\n5,"[1, 0]"\n4,0 1', { ...DEFAULTS, informed: true, seed: 9 });
    expect(run).toMatchObject({
      ...DEFAULTS,
      informed: true,
      seed: 9,
      objective: null,
      lines: Int32Array.of(2, 3),
    });
  });

  test("rows are put in the order of their numbers, which may start at 0", async () => {
    const [run] = await read("eval,value,tour\n1,4,0 1\n0,5,1 0");
    expect([...run.values]).toEqual([5, 4]);
  });

  test("the published layout: only UMM gives rankings, and a repeat counts once", async () => {
    const row = (solver, value) => `${value},2 0 1,1,0,greedy_euclidean,1,12.5,ARP,3_1,${solver}\n`;
    const header = "Fitness,x,seed,eval_ranks,init,Function evaluations,run_time,Problem,instance,Solver\n";
    const runs = await read(header + row("UMM", 5) + row("GreedyNN", 6) + row("UMM", 5.1), {});
    expect(runs.map((run) => [run.algorithm, tourOf(run, 0), [...run.values]])).toEqual([
      ["umm", [1, 2, 0], [5]],
      ["gnn", [2, 0, 1], [6]],
    ]);
    expect(runs[0]).toMatchObject({ instance: "3_1", informed: true, runSeconds: 12.5 });
    expect(describeRepeats(runs)).toEqual([expect.stringMatching(/^Line 4: .*"umm".*seed 1/)]);
  });

  test.for([
    ["eval,value,tour\n1,5,0 1\n3,4,1 0", /^Line 3: .*evaluation 3 but not 2/],
    ["eval,value,tour\n1,5,0 1\n1,4,1 0", /^Line 3: .*another tour.*line 2/],
    ["value,tour\n5,1 2 3", /^Line 2, column "tour": .*count from 1/],
    ["value,tour\n5,0 1\n5,0 1 2", /^Line 3: The tour has 3 entries/],
    ["value,tour\nNaN,0 1", /^Line 2, column "value"/],
    ["value,tour\n5,0,1", /^Line 2: The row has 3 cells/],
    ["seed,value,tour\n,5,0 1", /^Line 2, column "seed"/],
    ["informed,value,tour\nmaybe,5,0 1", /neither true nor false/],
    ["objective,value,tour\narp-1999,5,0 1", /no objective "arp-1999"/],
    ["fitness,cost,tour\n5,5,0 1", /could both be the value/],
    ["seed,value\n1,5", /no column for the tour/],
    ["value,tour", /no evaluation/],
    ["5,0 1", /no header/],
  ])("refusal %#", async ([content, message]) => {
    await expect(read(content)).rejects.toMatchObject(refusal(message));
  });

  test("an instance that is named nowhere is asked for", async () => {
    await expect(read("value,tour\n5,0 1", {})).rejects.toMatchObject({ field: "instance" });
  });

  test("the number of runs is limited", async () => {
    const rows = Array.from({ length: MAX_IMPORTED_RUNS + 1 }, (_, seed) => `${seed},5,0\n`);
    await expect(read(`seed,value,tour\n${rows.join("")}`)).rejects.toMatchObject(
      refusal(/10,000 runs/, "LIMIT_EXCEEDED"),
    );
  });
});

describe("checking values", () => {
  const problem = new Problem(demoInstance(12));
  const randomTour = (seed) => {
    const keys = numpyIntegers(BigInt(seed), 1e9, problem.size);
    return keys.map((_, position) => position).sort((a, b) => keys[a] - keys[b]);
  };
  /** `write` gives the value and the tour that a row shows. */
  const runsOf = (write, count = 5, budget = 40) => {
    const rows = Array.from({ length: count * budget }, (_, row) => {
      const [value, tour] = write(randomTour(row), row);
      return csvLine([Math.floor(row / budget), value, tour.join(" ")]);
    });
    return read(`seed,value,tour\n${rows.join("")}`);
  };
  const valuesOf = (other) => (tour) => [other.evaluate(tour), tour];
  const scaled = (factor) => (tour, row) => [problem.evaluate(tour) * factor(row), tour];
  const asRanking = (tour) => [problem.evaluate(tour), invert(tour)];
  let best;
  const bestSoFar = (tour, row) => [
    (best = Math.min(row % 40 ? best : Infinity, problem.evaluate(tour))),
    tour,
  ];

  test("a few stray values pass", async () => {
    const { checked, agreeing } = checkRunValues(
      problem,
      await runsOf(scaled((row) => (row % 17 ? 1 : 1.06))),
    );
    expect(agreeing).toBeLessThan(checked);
  });

  test.for([
    ["rankings", asRanking, /rankings as tours/],
    [
      "rankings in one run",
      (tour, row) => (row < 160 ? valuesOf(problem) : asRanking)(tour),
      /seed 4.*rankings/,
    ],
    ["best-so-far values", bestSoFar, /best-so-far/],
    ["the other objective", valuesOf(new Problem(problem.instance, "arp-2024")), /objective arp-2024, not/],
    ["another instance", valuesOf(new Problem(demoInstance(12, 73))), /another instance/],
    ["a slight bias", scaled(() => 1.002), /another instance or mission/],
    ["another size", (tour) => [500, [...tour, 12]], /13 entries, but the instance has 12/],
  ])("%s are named", async ([, write, message]) => {
    const runs = await runsOf(write);
    expect(() => checkRunValues(problem, runs)).toThrow(message);
  });

  test("a lone evaluation may stray by a few percent, but no further", async () => {
    const [near, far, ranking] = await Promise.all(
      [scaled(() => 1.03), scaled(() => 1.2), asRanking].map((write) => runsOf(write, 1, 1)),
    );
    expect(checkRunValues(problem, near)).toEqual({ checked: 1, agreeing: 0 });
    expect(() => checkRunValues(problem, far)).toThrow(/another instance/);
    expect(() => checkRunValues(problem, ranking)).toThrow(/rankings/);
  });

  test("a run that states another objective is refused", async () => {
    const runs = await read(EXPORTED);
    expect(() => checkRunValues(new Problem(demoInstance(3, 1)), runs)).toThrow(
      /under the objective arp-2024/,
    );
  });
});

test.for(PAPER_INSTANCES)("the six published files on %s are read, and pass", async (name, context) => {
  needsData(context);
  const root = join(dataFolder, "results");
  const runs = [];
  for (const file of readdirSync(root, { recursive: true }).filter((path) => path.includes(`arp_${name}/`))) {
    runs.push(...(await readRuns(openText(join(root, file)))));
  }
  expect(
    runs.map(({ algorithm, informed, values }) => `${algorithm} ${informed} ${values.length}`).sort(),
  ).toEqual(
    ["cego false", "cego true", "rs false", "umm false", "umm true"]
      .flatMap((kind) => Array(30).fill(`${kind} 400`))
      .concat("gnn false 1")
      .sort(),
  );
  expect(describeRepeats(runs)).toEqual(name === "10_42" ? [expect.stringContaining("In all, 12 runs")] : []);
  const instance = await builtInInstance(name);
  const { checked, agreeing } = checkRunValues(new Problem(instance), runs);
  expect(agreeing / checked).toBeGreaterThan(0.9);
  expect(() => checkRunValues(new Problem(instance, "arp-2024"), runs)).toThrow(/objective arp-2022, not/);
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseColumnChoice, ReadingLog } from "../../../shared/formats/reading.ts";
import { readRuns } from "../../../shared/formats/runs/read-runs.ts";
import { everydayBytes, refusal, textOf } from "./samples.ts";

async function read(content, { columns = [], ...defaults } = {}) {
  const log = new ReadingLog({ columns: columns.map(parseColumnChoice) });
  const runs = await readRuns(
    textOf(content),
    { instance: "demo:10_42", algorithm: "mine", ...defaults },
    log,
  );
  return { ...log.reading, runs, counts: log.reading.runs };
}
const readFile = (name, options) => read(everydayBytes(name), options);
const traceOf = ({ values, tours }) => ({ values: [...values], tours: [...tours] });
const CLEAN = (await readFile("runs-clean.csv")).runs.map(traceOf);

/** runs-clean.csv with one more column, which says `first` in the first run and `second` in the second. */
const withColumn = (title, first, second) =>
  everydayBytes("runs-clean.csv")
    .toString()
    .replace(/.+/g, (line, at) => `${line},${at === 0 ? title : line.includes("mine,1,") ? first : second}`);

test.for([
  ["runs-trial-column.csv", 1],
  ["runs-replicate-column.csv", 2],
  ["runs-optuna.csv", 1],
  ["ioh-legacy.dat", 2],
])("%s gives runs of runs-clean.csv", async ([name, count]) => {
  const { runs, counts } = await readFile(name);
  // IOHprofiler rounds the values.
  const near = ({ values, tours }) => ({ values: values.map((value) => expect.closeTo(value, 4)), tours });
  expect(runs.map(traceOf)).toEqual(CLEAN.slice(0, count).map(near));
  expect(counts).toEqual({ count, evaluations: 12 * count, finalResults: 0 });
});

test.for([
  ["runs-improvements-n_eval.csv", /"n_eval".*only improvements/],
  ["coco.dat", /COCO/],
  ["clean.csv", /orbital elements, not runs/],
])("%s is refused for its real cause", ([name, message]) =>
  expect(readFile(name)).rejects.toMatchObject(refusal(message)),
);

test("a log in JSON Lines is named", () =>
  expect(read('{"value":5,"tour":[0,1]}\n{"value":4,"tour":[1,0]}\n')).rejects.toMatchObject(
    refusal(/JSON Lines/),
  ));

test("a master seed beside a run number leaves the runs apart", async () => {
  const { runs } = await readFile("runs-seed-and-run.csv");
  expect(runs.map(({ seed, values }) => [seed, values.length, Math.min(...values)])).toEqual([
    [1, 3, expect.closeTo(274.99688, 5)],
    [2, 3, expect.closeTo(295.67644, 5)],
  ]);
});

const tableOf = (header, rows) => [header, ...rows].map((row) => `${row}\n`).join("");
const UNSORTED = [5, 7, 3, 8, 2, 9];

test.for([
  [
    tableOf(
      "value,tour",
      [9, 7, 7, 7, 5, 5].map((value) => `${value},0 1`),
    ),
    /never gets worse/,
  ],
  [
    tableOf(
      "value,tour",
      UNSORTED.toSorted().map((value) => `${value},0 1`),
    ),
    /sorted by value/,
  ],
  [
    tableOf(
      "generation,value,tour",
      UNSORTED.map((value, at) => `${at},${value},0 1`),
    ),
    /a generation on each row/,
  ],
  [
    tableOf(
      "worker_seed,value,tour",
      UNSORTED.map((value, at) => `${[9, 4, 2][at % 3]},${value},0 1`),
    ),
    /"worker_seed" changes within a run/,
  ],
  [
    tableOf(
      "trial_id,cost,config/tour",
      UNSORTED.map((value, at) => `ab_${at},${value},0 1`),
    ),
    /"trial_id" is taken to count/,
  ],
])("rows that may not be one run's evaluations get a warning, %#", async ([text, message]) => {
  const { counts, warnings } = await read(text);
  expect([counts.evaluations, warnings]).toEqual([6, [expect.stringMatching(message)]]);
});

test.for([
  ["elapsed", (at) => 0.1 * (at % 6), 1],
  ["start_time", (at) => `2026-01-0${at < 6 ? 1 : 2} 10:00`, 1],
  ["elapsed", (at) => 0.1 * at, 0],
  ["time", (at) => UNSORTED[at % 6] / 100, 0],
  ["start_time", (at) => `2026-01-01 10:${10 + at}`, 0],
])("a clock %j gets a warning only if it starts again, %#", async ([title, cellAt, count]) => {
  const rows = [...UNSORTED, ...UNSORTED].map((value, at) => `${cellAt(at)},${value},0 1`);
  const { warnings } = await read(tableOf(`${title},value,tour`, rows));
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/starts again within a run/)));
});

test.for([
  ["gnn", 0],
  ["mine", 1],
])("one evaluation of %s in a budget of 30 gets %i warnings", async ([algorithm, count]) => {
  const { warnings } = await read(`algorithm,evaluation,value,tour,run_budget\n${algorithm},1,5,0 1,30\n`);
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/its budget is 30/)));
});

test("a seed that is too large is refused with a choice that gets the file read", async () => {
  const text = everydayBytes("runs-clean.csv").toString().replaceAll("mine,", "mine,429496700");
  await expect(read(text)).rejects.toMatchObject(refusal(/largest seed.*--column run=seed/));
  expect((await read(text, { columns: ["run=seed"] })).runs.map(traceOf)).toEqual(CLEAN);
});

test("a name that is spelt in two ways gets a warning", async () => {
  const text = everydayBytes("runs-seed-and-run.csv").toString().replace("mine", "Mine");
  expect((await read(text)).warnings).toContainEqual(
    expect.stringMatching(/"Mine" and "mine" are kept apart/),
  );
});

describe("how a run ended", () => {
  test.for([
    ["status", "FINISHED", "KILLED", "FAILED"],
    ["status", "ok", "Crashed", "FAILED"],
    ["state", "COMPLETE", "FAIL", "FAILED"],
    ["state", "COMPLETE", "PRUNED", "CANCELLED"],
    ["State", "COMPLETED", "TIMEOUT", "CANCELLED"],
    ["State", "COMPLETED", "CANCELLED by 1000", "CANCELLED"],
    ["status", "StatusType.SUCCESS", "StatusType.MEMOUT", "FAILED"],
    ["status", "ok", "time limit", "CANCELLED"],
    ["exit_code", "0", "137", "FAILED"],
    ["ExitCode", "0:0", "0:9", "FAILED"],
    ["crashed", "False", "True", "FAILED"],
    ["timed_out", "0", "1", "CANCELLED"],
    ["finished", "1", "0", "CANCELLED"],
  ])("a column %j tells it", async ([title, first, second, stopped]) => {
    const { runs, warnings } = await read(withColumn(title, first, second));
    expect(runs.map((run) => run.stopped)).toEqual([null, stopped]);
    expect(warnings).toEqual([expect.stringMatching(/count as failed or cancelled: 1 here/)]);
  });

  test.for([
    ["status", "done", "Zombie", /"Zombie" is not known/],
    ["reason", "budget", "killed", /--column status=reason/],
    ["crashed,timed_out", "0,0", "0,1", /"timed_out".*did not complete/],
  ])("a column %j that leaves it open is refused", ([title, first, second, message]) =>
    expect(read(withColumn(title, first, second))).rejects.toMatchObject(refusal(message)),
  );

  test.for([
    ["success", "True", "False"],
    ["error", "", "MemoryError"],
    ["status,exit_code", "done,0", "done,137"],
  ])("a column %j that may be about a move gets a warning", async ([title, first, second]) => {
    const { warnings } = await read(withColumn(title, first, second));
    expect(warnings).toEqual([expect.stringMatching(/may say that some runs did not complete/)]);
  });
});

describe("final results", () => {
  const FINAL = everydayBytes("runs-final-only.csv").toString();

  test.for(["runs-final-only.csv", "libreoffice-runs.xlsx"])(
    "%s has ten runs of 400 evaluations",
    async (name) => {
      const { runs, counts } = await readFile(name);
      expect(runs.map(({ finalAt, budget }) => [finalAt, budget])).toEqual(Array(10).fill([400, 400]));
      expect(counts).toEqual({ count: 10, evaluations: 4000, finalResults: 10 });
    },
  );

  test("MLflow's titles are known", async () => {
    const titles =
      "params.instance,params.algorithm,params.seed,params.budget,metrics.best_value,params.tour";
    expect((await read(FINAL.replace(/.*/, titles))).runs).toEqual((await read(FINAL)).runs);
  });

  test("a column for each algorithm is named", () =>
    expect(read("seed,alpha,beta\n1,275.1,280.2\n2,276.3,281.4\n")).rejects.toMatchObject(
      refusal(/a column for each algorithm/),
    ));

  test("the budget is asked for, not guessed", async () => {
    const bare = FINAL.replace("budget,", "").replaceAll(",400,", ",");
    await expect(read(bare)).rejects.toMatchObject({ ...refusal(/no budget is stated/), field: "budget" });
    expect((await read(bare, { budget: 250 })).counts).toMatchObject({ evaluations: 2500 });
  });

  test("results at several budgets are not taken for a trace", async () => {
    const earlier = FINAL.replaceAll(",400,", ",100,");
    for (const rows of [earlier, earlier.replace(/.*\n/, "")])
      await expect(read(FINAL + rows)).rejects.toMatchObject(refusal(/several budgets/));
  });
});

describe("for any runs", () => {
  const forAll = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 60 });
  const row = fc.tuple(
    fc.integer({ min: 100, max: 999 }),
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  );
  // The second value is the worst, so that no run looks like a log of improvements.
  const traces = fc
    .integer({ min: 4, max: 9 })
    .chain((length) =>
      fc.array(fc.array(row, { minLength: length, maxLength: length }), { minLength: 2, maxLength: 4 }),
    )
    .map((runs) => runs.map((rows) => rows.with(1, [1000, rows[1][1]])));
  const textFor = (runs, titles, cellsOf) =>
    [
      [...titles, "value", "tour"],
      ...runs.flatMap((rows, run) =>
        rows.map(([value, tour], at) => [...cellsOf(run, at), value, tour.join(" ")]),
      ),
    ].join("\n");
  const expected = (runs) =>
    runs.map((rows) => ({ values: rows.map(([value]) => value), tours: rows.flatMap(([, tour]) => tour) }));

  test("the usual titles for a run and an evaluation are understood, beside a master seed or not", () =>
    forAll(
      traces,
      fc.constantFrom("run", "replicate", "Run No", "rep_id", "trial"),
      fc.constantFrom("n_eval", "FEs", "num_evaluations", "eval_count", "iter"),
      fc.nat(1),
      fc.boolean(),
      async (runs, runTitle, counter, first, hasSeed) => {
        const cells = (...all) => all.slice(hasSeed ? 0 : 1);
        const text = textFor(runs, cells("seed", runTitle, counter), (run, at) =>
          cells(42, run + first, at + first),
        );
        expect((await read(text)).runs.map(traceOf)).toEqual(expected(runs));
      },
    ));

  test("other titles never merge runs in silence, and can be chosen", () =>
    forAll(traces, fc.constantFrom("lauf", "job", "fold", "restart", "worker"), async (runs, title) => {
      const text = textFor(runs, [title, "k"], (run, at) => [run + 1, at + 1]);
      const said = await read(text).then(
        ({ warnings }) => warnings.join(),
        ({ message }) => message,
      );
      expect(said).toContain(`--column run=${title}`);
      const chosen = await read(text, { columns: [`run=${title}`, "evaluation=k"] });
      expect(chosen.runs.map(traceOf)).toEqual(expected(runs));
    }));

  test("improvements alone are not numbered anew, whatever their counter is called", () =>
    forAll(traces, fc.constantFrom("n_eval", "k", "t", "schritt", "step"), async (runs, title) => {
      const improving = runs.map((rows) => rows.map(([, tour], at) => [900 - at, tour]));
      const text = textFor(improving, ["seed", title], (run, at) => [run, at * at + 1]);
      await expect(read(text)).rejects.toMatchObject(refusal(/not only improvements/));
    }));

  test("a row for each run is a final result at the budget", () =>
    forAll(
      traces,
      fc.constantFrom("budget", "evaluations", "max_evals", "n_evals"),
      fc.integer({ min: 20, max: 100_000 }),
      async (runs, title, budget) => {
        const last = runs.map((rows) => rows.slice(-1));
        const result = await read(textFor(last, ["seed", title], (run) => [run, budget]));
        expect(result.runs.map(traceOf)).toEqual(expected(last));
        expect(result.runs.map(({ finalAt }) => finalAt)).toEqual(runs.map(() => budget));
      },
    ));
});

import { beforeAll, expect, test } from "vitest";
import { Problem } from "../../../../../shared/problem/problem.ts";
import { Random } from "../../../../../shared/random/random.ts";
import { demoInstance } from "../../../../support/instances.ts";
import { startServer } from "../../../../support/service.ts";

let server;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
});

const problem = new Problem(demoInstance(9, 1));

/** Two runs of twenty evaluations, with each tour written as `write` has it. */
function table(stream, write = (tour) => tour) {
  const random = new Random(stream);
  const rows = [1, 2].flatMap((seed) =>
    Array.from({ length: 20 }, (_, step) => {
      const tour = random.permutation(9);
      return `demo:9_1,Mine,${seed},${step + 1},${problem.evaluate(tour)},${write(tour).join(" ")}`;
    }),
  );
  return ["instance,algorithm,seed,evaluation,value,tour", ...rows].join("\n");
}

const IMPORT = `mutation ($text: String, $source: String) { importRuns(input: { file: { text: $text }, source: $source }) {
  addedRuns knownRuns experiment { id kind variants { label source budget } } } }`;
const stored = () =>
  server.gql("{ runs { totalCount } experiments { totalCount } instances { totalCount } }");

test.each([
  ["rankings", (tour) => tour.map((_, asteroid) => tour.indexOf(asteroid)), /ranking/i],
  ["1-based tours", (tour) => tour.map((position) => position + 1), /from 1|1-based/],
])("%s are reported, and nothing is stored", async (_, write, message) => {
  const before = await stored();
  expect(await server.refusal(IMPORT, { text: table(1, write) })).toMatchObject({
    code: "INVALID_FILE",
    message: expect.stringMatching(message),
  });
  expect(await stored()).toEqual(before);
});

test("runs are labelled with their source, import once, and compare like any other", async () => {
  const { importRuns } = await server.gql(IMPORT, { text: table(1), source: "Our lab" });
  expect(importRuns).toMatchObject({
    addedRuns: 2,
    experiment: { kind: "IMPORT", variants: [{ label: "Mine", source: "Our lab", budget: 20 }] },
  });

  const saved = Buffer.from(
    `\ufeff${table(1).replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`,
    "utf16le",
  );
  const response = await server.fetch("/imports?source=Elsewhere", { method: "POST", body: saved });
  expect(await response.json()).toMatchObject({
    addedRuns: 0,
    knownRuns: 2,
    experimentId: importRuns.experiment.id,
  });

  const { comparison, instance } =
    await server.gql(`{ comparison(input: { experiments: [${importRuns.experiment.id}] }) { rows { cells { runs best } } }
    instance(name: "demo:9_1") { bestRun { bestTour legs { waitDays } } } }`);
  expect(comparison.rows[0].cells).toEqual([{ runs: 2, best: problem.evaluate(instance.bestRun.bestTour) }]);
  expect(instance.bestRun.legs).toHaveLength(9);
  expect(await server.refusal(IMPORT, { text: table(2), source: "Our lab" })).toMatchObject({
    code: "CONFLICT",
    field: "source",
  });
});

test("a file that has grown is whole under its new source", async () => {
  const grown = `${table(1)}\ndemo:9_1,Mine,3,1,${problem.evaluate([0, 1, 2, 3, 4, 5, 6, 7, 8])},0 1 2 3 4 5 6 7 8`;
  expect((await server.gql(IMPORT, { text: grown, source: "Later" })).importRuns).toMatchObject({
    addedRuns: 3,
    knownRuns: 0,
  });
  expect((await server.gql(IMPORT, { text: grown, source: "Still later" })).importRuns).toMatchObject({
    addedRuns: 0,
    knownRuns: 3,
  });
});

test("a best value that our objective does not give stays off the leaderboard, and an absurd one is refused", async () => {
  const rows = table(3)
    .split("\n")
    .map((row) => row.split(","));
  const best = rows.slice(1).reduce((lowest, row) => (Number(row[4]) < Number(lowest[4]) ? row : lowest));
  const claiming = (value) => rows.map((row) => (row === best ? row.with(4, value) : row)).join("\n");
  const refusal = await server.refusal(IMPORT, { text: claiming(1) });
  expect(refusal).toMatchObject({
    code: "INVALID_FILE",
    message: expect.stringContaining(`Line ${rows.indexOf(best) + 1}:`),
  });

  const mutation =
    "mutation ($text: String) { importRuns(input: { file: { text: $text } }) { unconfirmedRuns } }";
  expect((await server.gql(mutation, { text: claiming(0.8 * best[4]) })).importRuns.unconfirmedRuns).toBe(1);
  const { instance, runs } = await server.gql(
    `{ instance(name: "demo:9_1") { bestRun { id } } runs(first: 1, orderBy: BEST_VALUE) { nodes { id legs { waitDays } } } }`,
  );
  expect(runs.nodes[0].legs).toBeNull();
  expect(instance.bestRun.id).not.toBe(runs.nodes[0].id);
});

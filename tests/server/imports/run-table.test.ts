import { beforeAll, expect, test } from "vitest";
import { Problem } from "../../../shared/problem/problem.ts";
import { Random } from "../../../shared/random/random.ts";
import { demoInstance } from "../../support/instances.ts";
import { startServer } from "../../support/service.ts";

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

test("a best value that our objective does not give stays off the leaderboard", async () => {
  const text = table(3).replace(/(Mine,1,8,)[\d.]+/, "$1100");
  const { importRuns } = await server.gql(
    "mutation ($text: String) { importRuns(input: { file: { text: $text } }) { unconfirmedRuns } }",
    { text },
  );
  expect(importRuns.unconfirmedRuns).toBe(1);
  const { instance } = await server.gql(`{ instance(name: "demo:9_1") { leaderboard { bestValue } } }`);
  expect(instance.leaderboard[0].bestValue).toBeGreaterThan(100);
});

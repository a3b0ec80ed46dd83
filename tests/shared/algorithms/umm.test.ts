import { expect, test } from "vitest";
import { invert } from "../../../shared/algorithms/permutations.ts";
import {
  findPhi,
  meanDistance,
  sampleRanking,
  targetDistance,
} from "../../../shared/algorithms/umm/mallows.ts";
import { bordaCentre, findRho, scaleValues } from "../../../shared/algorithms/umm/weights.ts";
import { Random } from "../../../shared/random/random.ts";
import { relativeError } from "../../support/numbers.ts";
import { needsData } from "../../support/published-data.ts";
import { identity, pairsInOppositeOrder, publishedRuns, sum } from "./support.ts";

test.for([
  [10, "10_42/umm-greedy_euclidean"],
  [15, "15_73/umm-maxmindist"],
  [20, "20_42/umm-maxmindist"],
  [25, "25_73/umm-greedy_euclidean"],
  [30, "30_42/umm-maxmindist"],
])("n = %i: rho and phi are those logged in %s", async ([size, file], context) => {
  needsData(context);
  for (const run of (await publishedRuns(`m400-er0/arp_${file}`)).slice(0, 5)) {
    const values = run.map(({ value }) => value);
    const logged = run.slice(10);
    let last;
    const rhos = logged.map(
      (_, step) => (last = findRho(scaleValues(values.slice(0, step + 10)), 0.1, 0.9, last)),
    );
    // The files are sometimes off in the last digit.
    expect(Math.max(...logged.map(({ rho }, step) => relativeError(rhos[step], Number(rho))))).toBeLessThan(
      1e-12,
    );
    expect(logged.map((_, step) => findPhi(size, targetDistance(size, step, 390)))).toEqual(
      logged.map((row) => Number(row.phi_sample)),
    );
  }
});

test("rho does not depend on the guess", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 300; trial++) {
    const scaled = scaleValues(identity(1 + random.integer(60)).map(() => random.integer(30)));
    const [share, weight] = [random.fraction(), random.fraction()];
    const guesses = [1e-25, 1e-6, 0.01, 0.5, 1];
    expect(new Set(guesses.map((guess) => findRho(scaled, share, weight, guess))).size).toBe(1);
  }
});

test("samples follow the Mallows law around the centre", () => {
  const [centre, phi, draws] = [[2, 0, 3, 1], 0.6, 60_000];
  const random = new Random(1);
  const counts = new Map();
  for (let drawn = 0; drawn < draws; drawn++) {
    const key = String(invert(sampleRanking(centre, phi, random)));
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const distances = [...counts.keys()].map((key) =>
    pairsInOppositeOrder(JSON.parse(`[${key}]`), invert(centre)),
  );
  const total = sum(distances.map((distance) => phi ** distance));
  const expected = distances.map((distance) => (draws * phi ** distance) / total);
  const chiSquared = sum(
    [...counts.values()].map((count, index) => (count - expected[index]) ** 2 / expected[index]),
  );
  expect(counts.size).toBe(24);
  // The 99.9th percentile with 23 degrees of freedom.
  expect(chiSquared).toBeLessThan(49.7);
  expect(meanDistance(4, phi)).toBeCloseTo(sum(distances.map((d) => d * phi ** d)) / total, 12);
});

test("phi is found for the largest instances", () => {
  const distance = targetDistance(1000, 0, 390);
  expect(Math.abs(meanDistance(1000, findPhi(1000, distance)) - distance - 0.5)).toBeLessThanOrEqual(0.5);
});

test("the centre ranks the weighted mean positions", () => {
  const rankings = [identity(3), [2, 0, 1]];
  expect(bordaCentre(rankings, [0, 1], 0.1)).toEqual([0, 1, 2]);
  expect(bordaCentre(rankings, [0, 0], 0.1)).toEqual([1, 0, 2]);
  expect(bordaCentre(rankings, [1, 0], 0.1)).toEqual([2, 0, 1]);
});

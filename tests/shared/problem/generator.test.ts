import { expect, test } from "vitest";
import { DEMO_CATALOG } from "../../../shared/problem/demo-catalog.ts";
import { parseDraw } from "../../../shared/problem/generator.ts";
import { numpyIntegers } from "../../../shared/random/numpy.ts";
import { Random } from "../../../shared/random/random.ts";
import { draws } from "../../fixtures/generator-draws.json" with { type: "json" };

test.each(draws)("draws what NumPy draws with seed $seed from $count", ({ seed, count, ids }) => {
  expect(numpyIntegers(BigInt(seed), count, ids.length).map((row) => row + 1)).toEqual(ids);
});

test("reads the names of draws", () => {
  expect(parseDraw("30_42")).toMatchObject({ catalog: null, size: 30, seed: 42n });
  expect(parseDraw("demo:5_0")).toMatchObject({ catalog: "demo", size: 5, seed: 0n });
  for (const name of ["30", "30_", "030_42", "30_-1", ":3_1", "my list"]) expect(parseDraw(name)).toBeNull();
  for (const name of ["0_1", "1001_1"]) expect(() => parseDraw(name)).toThrow(/from 1 to 1,000/);
});

test.each([
  ["aAu", [2.23, 2.64, 3.17]],
  ["e", [0.04, 0.14, 0.28]],
  ["iDeg", [1.9, 8.1, 22.5]],
])("the synthetic belt has the real one's percentiles of %s", (element, percentiles) => {
  const values = Array.from({ length: DEMO_CATALOG.size }, (_, row) => DEMO_CATALOG.asteroid(row)[element]);
  const shares = percentiles.map((limit) => values.filter((value) => value < limit).length / values.length);
  expect(shares).toEqual([0.05, 0.5, 0.95].map((share) => expect.closeTo(share, 2)));
});

test("random permutations are uniform", () => {
  const random = new Random(1);
  const counts = new Map();
  for (let draw = 0; draw < 24_000; draw++) {
    const key = random.permutation(4).join("");
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  expect(counts.size).toBe(24);
  // The 99.9th percentile of chi-square with 23 degrees of freedom.
  expect([...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(49.7);
});

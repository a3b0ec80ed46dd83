import { expect, test } from "vitest";
import { Archive } from "../../../shared/algorithms/archive.ts";
import { cego } from "../../../shared/algorithms/cego/cego.ts";
import { kendallDistance, PairOrderEncoder } from "../../../shared/algorithms/pair-order.ts";
import { umm } from "../../../shared/algorithms/umm/umm.ts";
import { Random } from "../../../shared/random/random.ts";
import { contextFor, identity, pairsInOppositeOrder, proposals } from "./support.ts";

test("the distance from pair orders is the Kendall distance, across word boundaries", () => {
  const random = new Random(1);
  for (const size of [...identity(70).slice(1), 128, 129, 300]) {
    const encoder = new PairOrderEncoder(size);
    const [a, b] = [random.permutation(size), random.permutation(size)];
    expect(kendallDistance(encoder.encode(a), encoder.encode(b))).toBe(pairsInOppositeOrder(a, b));
    expect(kendallDistance(encoder.encode(a), encoder.encode(a.toReversed()))).toBe((size * (size - 1)) / 2);
  }
});

test("a design point is the first candidate whose nearest point is farthest", () => {
  const archive = new Archive(8, new Random(2));
  const twin = new Random(2);
  const points = [identity(8)];
  while (points.length < 8) {
    archive.add(points.at(-1), 0);
    const candidates = identity(50).map(() => twin.permutation(8));
    const gaps = candidates.map((tour) =>
      Math.min(...points.map((point) => pairsInOppositeOrder(tour, point))),
    );
    points.push(archive.farthestTour(50));
    expect(points.at(-1)).toEqual(candidates[gaps.indexOf(Math.max(...gaps))]);
  }
});

test.for([umm, cego])("$name repeats no tour until it has tried them all", (algorithm) => {
  const search = algorithm.search(contextFor(algorithm, { size: 5, budget: 120 }));
  const tours = proposals(search, 120, (tour) => pairsInOppositeOrder(tour, identity(5)));
  expect(new Set(tours.map(String)).size).toBe(120);
});

test.for([
  [cego, 1],
  [umm, 10],
])("the greedy tour has its published place in the design (case %#)", ([algorithm, evaluation]) => {
  const search = algorithm.search(contextFor(algorithm, { size: 12, budget: 400, informed: true }));
  expect(proposals(search, 10, () => 1)[evaluation - 1]).toEqual(identity(12).reverse());
});

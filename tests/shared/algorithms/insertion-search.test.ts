import { describe, expect, test } from "vitest";
import { fatEa } from "../../../shared/algorithms/fat-ea.ts";
import { fatRls } from "../../../shared/algorithms/fat-rls.ts";
import { contextFor, identity, pairsInOppositeOrder, proposals } from "./support.ts";

function toursFrom(algorithm, settings, valueOf = () => 1) {
  return proposals(algorithm.search(contextFor(algorithm, settings)), settings.budget, valueOf);
}

const without = (tour, item) => String(tour.filter((other) => other !== item));
/** The asteroids whose move alone explains the change. After a move by one place there are two. */
const movers = (before, after) => before.filter((item) => without(before, item) === without(after, item));

describe("FAT-RLS", () => {
  test.for([
    [{}, 15, 1.2],
    [{ initialStrength: 6, beta: 3 }, 6, 3],
    [{ initialStrength: 500, beta: 1 }, 29, 1],
  ])("with %o the distance follows the paper's schedule", ([parameters, initial, beta]) => {
    const [start, ...trials] = toursFrom(fatRls, { size: 30, budget: 401, parameters });
    const expected = trials.map((_, index) => {
      const spent = (index + 1) / 401;
      return Math.round(1 + ((initial - 1) * (1 - spent) ** beta) / ((1 - spent) ** beta + spent ** beta));
    });
    expect([expected[0], expected.at(-1)]).toEqual([initial, 1]);
    expect(trials.map((trial) => pairsInOppositeOrder(start, trial))).toEqual(expected);
    expect(trials.every((trial) => movers(start, trial).length > 0)).toBe(true);
  });

  test.for([4, 20])("with a queue of %i an asteroid rests for one step less, accepted or not", (tabuSize) => {
    const [start, ...trials] = toursFrom(fatRls, { size: 20, budget: 400, parameters: { tabuSize } });
    const moved = trials.slice(0, 300).map((trial) => movers(start, trial)[0]);
    const gaps = moved.map((item, step) => moved.indexOf(item, step + 1) - step).filter((gap) => gap > 0);
    expect(Math.min(...gaps)).toBe(tabuSize);
  });

  test("only a strictly better tour is accepted", () => {
    const values = [5, 5, 6, 4, 4, 3, 3];
    const tours = toursFrom(fatRls, { size: 30, budget: 400 }, (_, index) => values[index] ?? 9);
    const parents = [0, 0, 0, 3, 3, 5, 5];
    parents.forEach((parent, index) => expect(movers(tours[parent], tours[index + 1])).toHaveLength(1));
  });
});

test.for([fatRls, fatEa])("informed $name starts from the greedy tour", (algorithm) => {
  expect(toursFrom(algorithm, { size: 9, budget: 2, informed: true })[0]).toEqual(identity(9).reverse());
});

test.for([2, 4])("with exponent %i FAT-EA makes a single insertion as often as its law says", (exponent) => {
  const [start, ...trials] = toursFrom(fatEa, { size: 30, budget: 3000, parameters: { exponent } });
  const single = trials.filter((trial) => movers(start, trial).length > 0).length / trials.length;
  const total = identity(30).reduce((sum, index) => sum + (index + 1) ** -exponent, 0);
  expect(Math.abs(single - 1 / total)).toBeLessThan(0.03);
});

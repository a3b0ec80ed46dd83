import { expect, test } from "vitest";
import { DEMO_CATALOG } from "../../../shared/problem/demo-catalog.ts";
import { findRepeats, isSameBody } from "../../../shared/problem/same-body.ts";

const ROCK = {
  ...{ name: "910001 Tarnwick (2031 QA7)", epochMjd: 60_600, aAu: 2.6143872, e: 0.1248317 },
  ...{ iDeg: 4.31276, nodeDeg: 71.54809, periDeg: 203.91342, meanAnomalyDeg: 18.27465 },
};
const later = (days) => ({
  epochMjd: ROCK.epochMjd + days,
  meanAnomalyDeg: (ROCK.meanAnomalyDeg + (360 * days) / 1544.0213) % 360,
});
const perturbed = { ...later(9000), aAu: 2.62, e: 0.13, periDeg: 205 };

test.for([
  [true, "another name", { name: "Other" }],
  [true, "fewer digits", { name: "Other", aAu: 2.6144, e: 0.1248, iDeg: 4.313, nodeDeg: 71.548 }],
  [true, "angles below zero", { name: "Other", periDeg: ROCK.periDeg - 360 }],
  [true, "another name and epoch", { name: "Other", ...later(400), aAu: 2.615 }],
  [true, "its number, decades later", { ...perturbed, name: "(910001) Tarnwick" }],
  [false, "another number, decades later", { ...perturbed, name: "(910002) Tarnwick" }],
  [false, "another place on the orbit", { meanAnomalyDeg: 19 }],
  [false, "the same elements at another epoch", { name: "Other", epochMjd: 60_700 }],
  [false, "the same name on another orbit", { nodeDeg: 200 }],
])("%s for %s", ([same, , change]) => {
  const other = { ...ROCK, ...change };
  expect([isSameBody(ROCK, other), isSameBody(other, ROCK)]).toEqual([same, same]);
});

test("the year of a designation is not a number", () => {
  const [early, late] = [(name) => ({ ...ROCK, name }), (name) => ({ ...ROCK, ...perturbed, name })];
  expect(isSameBody(early("(2031 QA7)"), late("2031QA7"))).toBe(true);
  expect(isSameBody(early("2031 QA7"), late("2031 QB"))).toBe(false);
});

test("only the repeats of a list are found", () => {
  const belt = Array.from({ length: 1000 }, (_, row) => DEMO_CATALOG.asteroid(row));
  expect(findRepeats([...belt, belt[7], belt[7]])).toEqual([
    { first: 7, again: 1000 },
    { first: 7, again: 1001 },
  ]);
});

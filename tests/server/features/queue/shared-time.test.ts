import { expect, test } from "vitest";
import { sharedSeconds } from "../../../../server/features/queue/shared-time.ts";

const DAY = 86_400;
const runs = (ownerId, seconds) => ({ ownerId, seconds, runs: 1e9 });
const design = (ownerId, seconds) => ({ ownerId, seconds, runs: 1 });

// Each is worked out by hand, for 100 s of short runs by member 1.
test.each([
  ["alone", [], 4, 25],
  ["beside another member's larger experiment", [runs(2, 1000)], 4, 50],
  ["beside a smaller one, which ends first", [runs(2, 20)], 4, 30],
  ["beside five of one member, who still gets half", Array(5).fill(runs(2, 1000)), 4, 50],
  ["beside its owner's other and another member's", [runs(1, 1000), runs(2, 1000)], 4, 100],
  ["beside a design, which can use one thread only", [design(2, DAY)], 5, 25],
  ["beside six designs, which pause", Array(6).fill(design(2, DAY)), 2, 100],
  ["on one thread, behind a design that is done whole", [design(2, DAY)], 1, DAY + 100],
  ["the same behind six, of which one comes first", Array(6).fill(design(2, DAY)), 1, DAY + 100],
  ["the same behind its owner's design", [design(1, DAY)], 1, DAY + 100],
])("the time of an experiment %s", (_, others, threads, seconds) => {
  expect(sharedSeconds(runs(1, 100), others, threads)).toBeCloseTo(seconds, 3);
});

test("one run takes its own time, however many threads are idle", () => {
  expect(sharedSeconds(design(1, 60), [], 8)).toBe(60);
  expect(sharedSeconds(design(1, 0), [], 8)).toBe(0);
});

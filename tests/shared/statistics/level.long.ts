// Under the null hypothesis, no test may fire more often than its level. Seeds count from 1, and none was chosen.
import { expect, test } from "vitest";
import { Random } from "../../../shared/random/random.ts";
import { friedman } from "../../../shared/statistics/friedman.ts";
import { ranks } from "../../../shared/statistics/summary.ts";
import { compare } from "../../../shared/statistics/table.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
/** The level, plus three standard errors of the simulation. */
const limit = (trials) => 0.05 + 3 * Math.sqrt((0.05 * 0.95) / trials);

const rate = (trials, fires) =>
  times(trials, (trial) => fires(new Random(trial + 1))).filter(Boolean).length / trials;

/** Both have the median 100. */
const DRAWS = {
  skewed: (random) => 100 - 10 * Math.log(2 * (1 - random.fraction())),
  tied: (random) => 98 + random.integer(5),
};

/** A count of 0 stands for a deterministic series, which has the others' median. */
function tableOf(random, draw, counts, { instances = 1, holm = false, asInPaper = false } = {}) {
  const series = counts.map((count) => ({ deterministic: count === 0, source: null }));
  const cell = (count) => times(count || 1, () => Float64Array.of(1, count ? DRAWS[draw](random) : 100));
  const rows = times(instances, () => ({ curves: counts.map(cell) }));
  return compare({ series, instances: rows, evaluations: 1 }, 0, holm, asInPaper);
}
const anyMark = ({ standings }) => standings[1].wins + standings[1].losses > 0;

const SIZES = [
  [5, 5],
  [10, 10],
  [30, 30],
  [4, 30],
  [10, 0],
  [0, 15],
  [30, 0],
  [100, 0],
];
test.each(Object.keys(DRAWS).flatMap((draw) => SIZES.map((counts) => [counts, draw])))(
  "a cell's test of %j %s runs",
  (counts, draw) => {
    expect(rate(3000, (random) => anyMark(tableOf(random, draw, counts)))).toBeLessThan(limit(3000));
  },
);

test("the paper's copies of a deterministic value, which must fail", () => {
  const fires = (random) => anyMark(tableOf(random, "skewed", [30, 0], { asInPaper: true }));
  expect(rate(3000, fires)).toBeGreaterThan(limit(3000));
});

test.each([[[15, 15]], [[15, 0]]])("Holm's correction over ten instances of %j runs", (counts) => {
  const fires = (random) => anyMark(tableOf(random, "skewed", counts, { instances: 10, holm: true }));
  expect(rate(1500, fires)).toBeLessThan(limit(1500));
});

// On both sides of each limit of the exact distributions.
test.each([
  [4, 2, "skewed"],
  [201, 2, "skewed"],
  [1501, 2, "tied"],
  [4, 3, "skewed"],
  [6, 3, "tied"],
  [41, 3, "skewed"],
  [4, 4, "skewed"],
  [13, 4, "tied"],
  [6, 5, "skewed"],
  [3, 8, "skewed"],
  [10, 8, "skewed"],
])("Friedman and its post-hoc on %d instances of %d %s series", (instances, series, draw) => {
  const trials = instances > 200 ? 1000 : 2000;
  const results = times(trials, (trial) => {
    const random = new Random(trial + 1);
    return friedman(times(instances, () => ranks(times(series, () => DRAWS[draw](random)))));
  });
  const shares = [
    (one) => one.significant,
    (one) => one.pairs.some(({ adjustedPValue }) => adjustedPValue < 0.05),
  ].map((fires) => results.filter(fires).length / trials);
  expect(Math.max(...shares)).toBeLessThan(limit(trials));
});

test("the summary's claim of a leader among six series on ten instances", () => {
  const fires = (random) =>
    tableOf(random, "skewed", Array(6).fill(10), { instances: 10 }).ranking.lead.finding !== "NOTHING";
  expect(rate(1500, fires)).toBeLessThan(limit(1500));
});

/** Two equal series of 30 runs, of which the second keeps only its best. `admitted` says that the others were lost. */
function survivorLeads(random, instances, kept, admitted) {
  const draw = () => times(30, () => DRAWS.skewed(random)).sort((a, b) => a - b);
  const rows = times(instances, () => ({
    curves: [draw(), draw().slice(0, kept)].map((values) => values.map((value) => Float64Array.of(1, value))),
    lost: [0, admitted ? 30 - kept : 0],
  }));
  const series = times(2, () => ({ deterministic: false, source: null }));
  const { order, lead } = compare({ series, instances: rows, evaluations: 1 }, 0, false).ranking;
  return order[0].column === 1 && !["NOTHING", "LOST_RUNS"].includes(lead.finding);
}

test.each([1, 2, 10].flatMap((instances) => [6, 15, 27, 29].map((kept) => [instances, kept])))(
  "on %d instances, a series that fails in all but its best %d runs of 30 leads no more often than the level",
  (instances, kept) => {
    expect(rate(1000, (random) => survivorLeads(random, instances, kept, true))).toBeLessThanOrEqual(0.05);
  },
);

test("survivors that pass for a whole sample, which must fail", () => {
  expect(rate(200, (random) => survivorLeads(random, 2, 6, false))).toBeGreaterThan(0.9);
});

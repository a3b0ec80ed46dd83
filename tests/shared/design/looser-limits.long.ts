import { expect, test } from "vitest";
import { designProblem } from "../../../shared/design/design-problem.ts";
import { finalTours } from "../../../shared/design/design.ts";
import { MAX_WORK } from "../../../shared/search/settings.ts";
import { Random } from "../../../shared/random/random.ts";
import { problemOf, search } from "../../support/designs.ts";
import { missionWith, nearEarth } from "../../support/near-earth.ts";
import { GTOC_5, MPC, realCandidates } from "../../support/real-catalogues.ts";

const bestOf = (problem) => finalTours(problem, search(problem, MAX_WORK))[0];

test.each([...Array(12).keys()])("no looser limit costs over 0.01 km/s more, with seed %i", (seed) => {
  const random = new Random(seed);
  const pick = (...values) => values[Math.floor(random.fraction() * values.length)];
  const rock = { ...nearEarth(1, seed)[0], ...pick({}, {}, { aAu: 2.2, e: 0.5 }) };
  const mission = {
    ...{
      launchWindowDays: pick(30, 200, 730),
      launchSpeedKmPerS: pick(0, 2, 4),
      maxDays: pick(600, 3000, 40_000),
    },
    ...{ minTransitDays: pick(1, 100), maxTransitDays: pick(400, 730, 5000), maxRevolutions: pick(0, 2) },
    minSunDistanceAu: pick(0.2, 0.55),
  };
  const looser = {
    launchWindowDays: mission.launchWindowDays + pick(10, 3000),
    launchSpeedKmPerS: mission.launchSpeedKmPerS + pick(0.05, 2),
    maxDays: pick(mission.maxDays + 33, null),
    minTransitDays: mission.minTransitDays / 2,
    maxTransitDays: pick(mission.maxTransitDays + 37, 30_000),
    maxRevolutions: mission.maxRevolutions + pick(1, 5),
    minSunDistanceAu: mission.minSunDistanceAu - 0.1,
  };
  const orbits = pick("planets", "kepler");
  const valueWith = (change) =>
    search(problemOf([rock], { mission: { ...mission, ...change }, isReal: true, orbits }), MAX_WORK).best
      .value;
  const tight = valueWith({});
  for (const [setting, limit] of Object.entries(looser))
    expect(valueWith({ [setting]: limit }), setting).toBeLessThan(tight + 0.01);
});

test("a transit of up to 30,000 days does not hide one of 2,500", async (context) => {
  const candidates = await realCandidates(context, GTOC_5, [100]);
  const mission = missionWith({ startMjd: 65_789, launchSpeedKmPerS: 4, maxTransitDays: 30_000 });
  expect(search(designProblem(candidates, { mission }), MAX_WORK).best.value).toBeLessThan(5.09);
});

test("the defaults that hold 2008 EV5 back are named, with what easing them gives", async (context) => {
  const candidates = await realCandidates(context, MPC);
  const mission = missionWith({ startMjd: 62_502 });
  expect(bestOf(designProblem(candidates, { mission, targets: ["2008 EV5"] }))).toMatchObject({
    value: expect.closeTo(6.918, 3),
    limitedBy: ["the launch window", "the longest transit"],
    looserLimits: [
      { setting: "launchWindowDays", limit: 3650, deltaVKmPerS: expect.closeTo(4.504, 3) },
      { setting: "maxTransitDays", limit: 1500, deltaVKmPerS: expect.closeTo(5.459, 3) },
    ],
  });
});

test("a suggested limit keeps its promise, and one that was chosen is left alone", () => {
  const rocks = nearEarth(6, 3);
  const suggestions = rocks.flatMap((rock) =>
    bestOf(problemOf([rock])).looserLimits.map((one) => [rock, one]),
  );
  expect(suggestions.length).toBeGreaterThan(0);
  for (const [rock, { setting, limit, deltaVKmPerS }] of suggestions) {
    const eased = bestOf(problemOf([rock], { mission: { [setting]: limit } }));
    expect(eased.deltaVKmPerS).toBeLessThan(deltaVKmPerS + 0.001);
    expect(eased.looserLimits.map((other) => other.setting)).not.toContain(setting);
  }
});

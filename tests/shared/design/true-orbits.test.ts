import { describe, expect, test } from "vitest";
import { designedTours, finalTours } from "../../../shared/design/design.ts";
import { orbitWarnings } from "../../../shared/design/orbit-warnings.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { trajectoryOem } from "../../../shared/itinerary/oem.ts";
import { stateOn, stayBefore } from "../../../shared/itinerary/trajectory.ts";
import { REAL_EARTH } from "../../../shared/orbits/constants.ts";
import { planInstance } from "../../../shared/planner/plan.ts";
import { elementsOn } from "../../../shared/problem/ephemeris.ts";
import { problemOf, search, toursOf } from "../../support/designs.ts";
import { flyAgain } from "../../support/fly-again.ts";
import { earthGrazer, missionWith, nearEarth } from "../../support/near-earth.ts";
import { plainSolarSystem } from "../../support/plain-n-body.ts";
import { flatten, gapKm } from "../itinerary/integrate.ts";

const SETTINGS = { startMjd: 60_100, maxDays: 1800, launchSpeedKmPerS: 3 };

describe("a tour among the planets", () => {
  const rocks = [earthGrazer(60_001, 80_000), ...nearEarth(8)];
  const request = { visit: 3, include: [1], mission: SETTINGS, isReal: true };
  const { mission } = problemOf(rocks, request);
  const [best] = toursOf(rocks, request, 40);
  const instance = { name: "", asteroids: best.asteroids, mission };
  const targets = best.rows.map((row) => rocks[row - 1]);
  const flown = itinerary(instance, best);

  test("costs what a plain integrator finds, and one on ellipses does not", () => {
    expect(flown.value).toBeCloseTo(best.value, 9);
    expect(flyAgain(mission, targets, flown.legs)).toBeCloseTo(best.value, 3);
    const onEllipses = itinerary({ ...instance, mission: missionWith(SETTINGS) }, best);
    expect(Math.abs(onEllipses.value - best.value)).toBeGreaterThan(0.3);
  });

  test("is retimed on the same orbits", () => {
    const retime = { ...best, tour: best.tour.toReversed() };
    const retimed = planInstance(instance, "arp-2022", { seconds: 1, seed: 1, work: 30, retime }).best;
    const { legs } = itinerary(instance, retimed);
    expect(flyAgain(mission, targets.toReversed(), legs)).toBeCloseTo(retimed.value, 3);
  });

  test("names the target that passes a planet", () => {
    expect(best.warnings.join("\n")).toMatch(/^grazer passes 6\d,000 km from Earth on 2023-02-2[56]/m);
  });
});

test("a long stay follows the body's true path, in the OEM too", () => {
  const asteroids = nearEarth(2);
  const mission = missionWith({ startMjd: 60_000, minSunDistanceAu: 0, orbits: "planets" });
  const legs = [0, 700].map((waitDays) => ({ waitDays, transitDays: 200 }));
  const flown = itinerary({ name: "", asteroids, mission }, { tour: [0, 1], legs });
  const expected = plainSolarSystem(asteroids)(0, 60_900);
  expect(gapKm(flatten(stateOn(stayBefore(flown, 1), 900)), expected)).toBeLessThan(10);
  expect(gapKm(flatten(stateOn(flown.legs[0].arrival, 900)), expected)).toBeGreaterThan(1000);

  const stay = trajectoryOem(flown, new Date(0))
    .split("META_START")
    .find((segment) => segment.includes("Wait at rock 1"));
  const [, x, y, z] = stay.trim().split("\n").at(-1).split(" ").map(Number);
  // The OEM's frame is turned about the x axis.
  const unturned = ([along, ...across]) => [along, Math.hypot(across[0], across[1]), 0];
  expect(gapKm(unturned([x, y, z]), unturned(expected))).toBeLessThan(10);
});

describe("the choice of orbits", () => {
  const choose = (request, rocks = nearEarth(2)) => {
    const { mission, warnings } = problemOf(rocks, { isReal: true, ...request });
    return [mission.orbits, warnings.join()];
  };

  test("is the planets for real bodies, and ellipses with a warning if asked for", () => {
    expect(choose({})).toEqual(["planets", ""]);
    expect(choose({ orbits: "kepler" })).toEqual([
      undefined,
      expect.stringContaining("leave their ellipses"),
    ]);
  });

  test("is ellipses for made-up catalogues, and for a request that 0.2 stored", () => {
    expect(choose({ isReal: false })).toEqual([undefined, ""]);
    expect(choose({ isReal: undefined })).toEqual([undefined, ""]);
    expect(() => choose({ isReal: false, orbits: "planets" })).toThrow(/ellipses by definition/);
  });

  test.each([
    ["starts later", { startMjd: 130_000 }, 60_000],
    ["last beyond", { startMjd: 124_000 }, 60_000],
    ['"rock 1" have a later epoch', {}, 130_000],
  ])("falls back, or is refused, with the reason: %s", (reason, mission, epochMjd) => {
    const rocks = nearEarth(2).map((rock) => ({ ...rock, epochMjd }));
    const message = new RegExp(`1900 to 2200.*${reason}`);
    expect(choose({ mission }, rocks)).toEqual([undefined, expect.stringMatching(message)]);
    expect(() => choose({ mission, orbits: "planets" }, rocks)).toThrow(message);
  });
});

describe("warnings", () => {
  function warningsOn(target, leg, statesUncertainty = false, orbits = "kepler") {
    const mission = missionWith({ startMjd: 60_000, minSunDistanceAu: 0, orbits });
    const flown = itinerary({ name: "", asteroids: [target], mission }, { tour: [0], legs: [leg] });
    return orbitWarnings(mission, [target], flown, statesUncertainty).join("\n");
  }
  const [rock] = nearEarth(1);
  const leg = { waitDays: 0, transitDays: 200 };

  test("name a poorly known orbit, and a missing U only where other rows have one", () => {
    expect(warningsOn({ ...rock, orbitUncertainty: 4 }, leg, true)).toBe("");
    expect(warningsOn({ ...rock, orbitUncertainty: 5 }, leg, true)).toMatch(
      /rock 1 is poorly known \(U is 5/,
    );
    expect(warningsOn(rock, leg, true)).toMatch(/rock 1 is poorly known \(no U/);
    expect(warningsOn(rock, leg)).toBe("");
  });

  test("name a slow launch, and an arrival beside Earth", () => {
    const follower = { ...REAL_EARTH, name: "follower", meanAnomalyDeg: REAL_EARTH.meanAnomalyDeg - 2 };
    expect(warningsOn(follower, leg)).toMatch(
      /to follower leaves at 0\.\d+ km\/s .* \d+ days inside Earth's Hill/,
    );
    expect(warningsOn(earthGrazer(60_200, 500_000), leg, false, "planets")).toMatch(
      /to grazer .*Hill sphere/,
    );
  });

  test("name a pass between the visit and a later epoch, and none beyond both", () => {
    const grazer = earthGrazer(60_900, 500_000);
    expect(warningsOn(grazer, leg, false, "planets")).toMatch(/grazer passes .* from Earth on 2025-08/);
    const { epochMjd, ...elements } = elementsOn(
      missionWith({ startMjd: 60_000, orbits: "planets" }),
      grazer,
      100,
    );
    expect(warningsOn({ ...elements, epochMjd, name: "early" }, leg, false, "planets")).not.toMatch(/2025/);
  });

  test("say that a search had no time, and blame no limit for that", () => {
    const problem = problemOf(nearEarth(5), { visit: 2 });
    const [first] = finalTours(problem, search(problem, 0));
    expect(first).toMatchObject({ limitedBy: [], looserLimits: [] });
    expect(first.warnings.at(-1)).toMatch(/only the tour that it began with/);
    expect(designedTours(problem, search(problem, 30))[0].warnings.join()).not.toMatch(/began with/);
  });
});

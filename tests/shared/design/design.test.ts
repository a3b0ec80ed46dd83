import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { candidatesOf } from "../../../shared/design/candidates.ts";
import { design, designedTours, notesOn } from "../../../shared/design/design.ts";
import { itineraryCsv } from "../../../shared/itinerary/csv.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { KM_PER_AU, REAL_EARTH } from "../../../shared/orbits/constants.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { meanMotionDegPerDay } from "../../../shared/orbits/mean-motion.ts";
import { planInstance } from "../../../shared/planner/plan.ts";
import { BENCHMARK_MISSION } from "../../../shared/problem/instance.ts";
import { checkMission } from "../../../shared/problem/mission.ts";
import { problemOf, toursOf } from "../../support/designs.ts";
import { missionWith, nearEarth } from "../../support/near-earth.ts";
import { plainGridValue } from "../../support/plain-grid.ts";
import { flatten, gapKm, gapKmPerS, integrate } from "../itinerary/integrate.ts";

test("a craft that makes the exported burns meets every target, within every limit", () => {
  const settings = { maxDays: 2600, launchWindowDays: 200, launchSpeedKmPerS: 2, minSunDistanceAu: 0.85 };
  const mission = missionWith({
    ...settings,
    minWaitDays: 45,
    maxWaitDays: 120,
    minTransitDays: 350,
    maxTransitDays: 800,
  });
  const rocks = nearEarth(60);
  const [best] = toursOf(rocks, { mission, visit: 4 });
  const legs = parse(itineraryCsv(itinerary({ name: "", asteroids: best.asteroids, mission }, best)), {
    columns: true,
    cast: true,
  });
  expect(legs.some((leg) => leg.revolutions > 0)).toBe(true);

  const stateOf = (elements, day) => flatten(new Orbit(elements, mission.startMjd).stateAt(day));
  let [craft, day, nearestAu, spentKmPerS] = [
    stateOf(REAL_EARTH, 0),
    0,
    Infinity,
    -mission.launchSpeedKmPerS,
  ];
  function coastAndBurn(leg, end, [shortest, longest]) {
    const endDay = leg[`${end}_mjd`] - mission.startMjd;
    expect(endDay - day).toBeGreaterThan(shortest - 1e-9);
    expect(endDay - day).toBeLessThan(longest + 1e-9);
    for (; day < endDay; day = Math.min(endDay, day + 1)) {
      craft = integrate(craft, Math.min(1, endDay - day));
      nearestAu = Math.min(nearestAu, gapKm(craft, [0, 0, 0]) / KM_PER_AU);
    }
    const burn = ["x", "y", "z"].map((axis) => leg[`${end}_burn_${axis}_km_per_s`]);
    craft = craft.map((part, axis) => part + (burn[axis - 3] ?? 0));
    spentKmPerS += Math.hypot(...burn);
  }
  legs.forEach((leg, place) => {
    coastAndBurn(leg, "departure", place === 0 ? [0, 200] : [45, 120]);
    if (place === 0) spentKmPerS = Math.max(0, spentKmPerS);
    coastAndBurn(leg, "arrival", [350, 800]);
    const target = stateOf(rocks[best.rows[place] - 1], day);
    expect(gapKm(craft, target)).toBeLessThan(10);
    expect(gapKmPerS(craft, target)).toBeLessThan(1e-5);
  });
  expect(new Set(best.rows).size).toBe(4);
  expect(day).toBeLessThanOrEqual(2600);
  expect(nearestAu).toBeGreaterThan(0.85 - 1e-7);
  expect(spentKmPerS).toBeCloseTo(best.value, 8);
});

describe("it is no worse than the optimum on a 30-day grid", () => {
  test.each([0, 0.001, 0.02])("under free timing, with a day at %s km/s", (timePriceKmPerSPerDay) => {
    const instance = {
      name: "",
      asteroids: nearEarth(4, 7),
      mission: checkMission({ startMjd: 64328, timePriceKmPerSPerDay }),
    };
    const { best } = planInstance(instance, "arp-2022", { seconds: 1, seed: 1, freeTiming: true, work: 120 });
    expect(best.value).toBeLessThan(plainGridValue(instance, 30));
  });

  test.each([
    [4, 4, { maxDays: 2000, launchSpeedKmPerS: 3 }],
    [7, 3, { maxDays: 900, minSunDistanceAu: 0.8 }],
  ])("for a design among %i asteroids with %i visits", (count, visit, mission) => {
    const asteroids = nearEarth(count, 8);
    const optimum = plainGridValue({ asteroids, mission: missionWith(mission) }, 30, visit);
    expect(toursOf(asteroids, { mission, visit }, 120)[0].value).toBeLessThan(optimum);
  });
});

test("alternatives differ in their targets, and all hold the required ones", () => {
  const tours = toursOf(
    nearEarth(80),
    { visit: 4, include: [17, "Rock 33"], mission: { maxDays: 2500 } },
    250,
  );
  expect(new Set(tours.map(({ rows }) => String(rows.toSorted()))).size).toBe(5);
  expect(tours.map(({ value }) => value)).toEqual(tours.map(({ value }) => value).sort((a, b) => a - b));
  for (const { rows, tour, asteroids } of tours) {
    expect(rows).toEqual(expect.arrayContaining([17, 33]));
    expect(tour.map((place) => asteroids[place].name)).toEqual(rows.map((row) => `rock ${row}`));
  }
});

test("a body that is listed twice is never visited twice", () => {
  const rocks = nearEarth(20);
  const later = rocks.map((rock) => ({
    ...{ ...rock, name: `other ${rock.name}`, epochMjd: 60100, aAu: rock.aAu * 1.0005 },
    meanAnomalyDeg: rock.meanAnomalyDeg + 100 * meanMotionDegPerDay(rock.aAu),
  }));
  const request = { visit: 3, include: [25], mission: { maxDays: 2000 } };
  const problem = problemOf([...rocks, ...later], request);
  expect(problem.rows).toEqual(
    [...rocks.keys()]
      .map((place) => place + 1)
      .filter((row) => row !== 5)
      .concat(25),
  );
  const [best] = designedTours(problem, design(problem, { seconds: 1, seed: 1, work: 20 }));
  expect(notesOn(problem, best, { surveyed: 0 })).toEqual([
    expect.stringContaining("With no launch speed"),
    expect.stringMatching(/is the same body as row \d+, .*rock \d+, and is left out, as are 2 other repeats/),
  ]);
  const unaffected = problemOf([...rocks, later[0]], { rows: [1, 2, 21], include: [2], visit: 1 });
  expect(
    notesOn(unaffected, designedTours(unaffected, design(unaffected, { seconds: 1, seed: 1, work: 5 }))[0], {
      surveyed: 1,
    }),
  ).toEqual([expect.stringContaining("With no launch speed")]);

  // In a large catalogue some repeats get past that, and the search must notice them itself.
  const all = {
    ...problem,
    ...candidatesOf({ size: 40, asteroid: (row) => [...rocks, ...later][row] }),
    required: [24],
  };
  const tours = designedTours(all, design(all, { seconds: 1, seed: 1, work: 80 }));
  expect(tours.map(({ rows }) => new Set(rows.map((row) => row % 20)).size)).toEqual([3, 3, 3, 3, 3]);
});

test("its work repeats a design that was stopped", () => {
  const problem = problemOf(nearEarth(40), { visit: 3 });
  let asked = 0;
  const stopped = design(problem, { seconds: 1000, seed: 4 }, { shouldStop: () => ++asked === 300 });
  expect(stopped.stopped).toBe(true);
  expect(design(problem, { seconds: 1, seed: 4, work: stopped.work })).toEqual({
    ...stopped,
    stopped: false,
  });
});

test("a raised stay, and a limit that a target's orbit crosses, are named", () => {
  const rocks = nearEarth(3).map((rock) => ({ ...rock, aAu: 1.1, e: 0.15 }));
  const limitsOf = (mission) => toursOf(rocks, { mission })[0].limitedBy.join();
  expect(limitsOf({})).not.toMatch(/shortest stay|Sun/);
  expect(limitsOf({ minWaitDays: 600, maxDays: 1500 })).toContain("the shortest stay");
  expect(limitsOf({ minSunDistanceAu: 0.95 })).toContain("the distance from the Sun");
});

test("a deadline that only an absurd tour meets is named", () => {
  const [best] = toursOf(nearEarth(3), { mission: { maxDays: 100 } });
  expect(best.limitedBy).toContain("the deadline");
  expect(best.warnings[0]).toMatch(/^No craft could fly this.*Ease the deadline/);
});

test.each([
  [{ visit: 5, mission: { maxDays: 120 } }, "mission.maxDays", /deadline of 120 days.*take 125 days/],
  [{ rows: [1], mission: { minSunDistanceAu: 0.9 } }, "mission.minSunDistanceAu", /0.9 au/],
  [{ visit: 7 }, "visit", /among 6/],
  [{ visit: 1, include: [1, 2] }, "visit", /2 asteroids are required/],
  [{ visit: 2, rows: [1, 2, 3], include: [4] }, "include", /Row 4/],
  [{ visit: 2, include: ["rock"] }, "include", /fits 6 rows/],
  [{ visit: 2, include: ["stone"] }, "include", /No asteroid/],
  [{ rows: [2, 7] }, "rows", /no row 7/],
  [{ mission: { maxRevolutions: 1.5 } }, "maxRevolutions", /whole/],
])("%j is refused by its setting", (request, field, message) => {
  const rocks = nearEarth(6);
  rocks[0].aAu = 0.5;
  expect(() => toursOf(rocks, request)).toThrow(
    expect.objectContaining({ field, message: expect.stringMatching(message) }),
  );
});

test("only free timing takes a designed instance, and settings that change nothing leave no trace", () => {
  const instance = { name: "x", asteroids: nearEarth(3), mission: missionWith({ maxDays: 1500 }) };
  const run = (settings) =>
    planInstance(instance, "arp-2022", { seconds: 1, seed: 1, work: 40, ...settings }).best;
  expect(() => run({})).toThrow(/arp-2022 cannot honour.*a deadline/);
  const best = run({ freeTiming: true });
  const retimed = run({ retime: { ...best, tour: best.tour.toReversed() } });
  expect(retimed.tour).toEqual(best.tour.toReversed());
  for (const found of [best, retimed]) expect(itinerary(instance, found).value).toBeCloseTo(found.value, 9);
  expect(
    checkMission({ launchSpeedKmPerS: 0, maxRevolutions: 0, maxDays: null, realEarth: false }),
  ).toStrictEqual(BENCHMARK_MISSION);
});

import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { tourWarnings } from "../../../shared/design/advice.ts";
import { designedTours, finalTours, notesOn } from "../../../shared/design/design.ts";
import { rankingCsv } from "../../../shared/design/ranking.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { declinationDeg } from "../../../shared/orbits/equatorial.ts";
import { problemOf, search, toursOf } from "../../support/designs.ts";
import { missionWith, nearEarth } from "../../support/near-earth.ts";
import { NHATS_RULES } from "../../support/nhats.ts";

const rocks = nearEarth(40);

test.each([
  [{ parkingOrbitKm: 400, launchSpeedKmPerS: 3 }, "parkingOrbitKm"],
  [{ parkingOrbitKm: 0 }, "parkingOrbitKm"],
  [{ entrySpeedKmPerS: 12 }, "entrySpeedKmPerS"],
  [{ returnToEarth: true, entrySpeedKmPerS: 11 }, "entrySpeedKmPerS"],
  [{ returnToEarth: "no" }, "returnToEarth"],
  [{ dryMassKg: 500 }, "specificImpulseS"],
  [{ specificImpulseS: 300 }, "dryMassKg"],
  [{ returnToEarth: true, maxFlightDays: 31 }, "mission.maxFlightDays"],
  [{ returnToEarth: true, maxDays: 31 }, "mission.maxDays"],
])("%j is refused under %s", (mission, field) => {
  expect(() => problemOf(rocks, { visit: 1, mission })).toThrow(expect.objectContaining({ field }));
});

test.each([
  [1, { returnToEarth: true, maxFlightDays: 32 }],
  [1, { maxFlightDays: 90, maxDays: 400, launchSpeedKmPerS: 4 }],
  [2, { returnToEarth: true, maxFlightDays: 700, timePriceKmPerSPerDay: 0.002 }],
  [3, { returnToEarth: true, maxDays: 1500, parkingOrbitKm: 200 }],
  [4, { returnToEarth: true, maxFlightDays: 1400, minWaitDays: 60, launchSpeedKmPerS: 3 }],
])("every tour of %i under %j keeps its limits and flies for its value", (visit, settings) => {
  const mission = missionWith(settings);
  const tours = toursOf(rocks.slice(0, 12), { visit, include: visit > 2 ? [5] : [], mission: settings }, 40);
  expect(tours[0].warnings.join()).not.toContain("first pass");
  for (const tour of tours) {
    const flown = itinerary({ name: "", asteroids: tour.asteroids, mission }, tour);
    expect(flown.value).toBeCloseTo(tour.value, 8);
    expect(new Set(tour.rows).size).toBe(visit);
    expect(flown.legs.at(-1).to === "Earth").toBe(Boolean(mission.returnToEarth));
    expect(tour.flightDays).toBeLessThan((mission.maxFlightDays ?? Infinity) + 1e-9);
    expect(flown.durationDays).toBeLessThanOrEqual(mission.maxDays ?? Infinity);
    for (const { waitDays } of tour.legs.slice(1))
      expect(waitDays).toBeGreaterThanOrEqual(mission.minWaitDays);
  }
});

test("a ranking is what a search of each body gives, and says when it is unfinished", () => {
  const mission = { ...NHATS_RULES, launchWindowDays: 365 };
  const problem = problemOf(rocks, { visit: 1, alternatives: 7, mission });
  const alone = rocks
    .map((_, place) => toursOf(rocks, { rows: [place + 1], alternatives: 0, mission }, 12)[0])
    .sort((a, b) => a.value - b.value);
  const result = search(problem, 100);
  const tours = designedTours(problem, result);
  expect(tours.map(({ rows }) => rows)).toEqual(alone.slice(0, 8).map(({ rows }) => rows));
  tours.forEach(({ value }, place) => expect(value).toBeLessThan(1.005 * alone[place].value));
  expect(notesOn(problem, tours[0], result)).toEqual([]);
  expect(notesOn(problem, tours[0], { surveyed: 32 })).toEqual([expect.stringContaining("32 of the 40")]);
});

test("one target's alternatives are other launches, and its shorter flights cost more", () => {
  const mission = { ...NHATS_RULES, launchWindowDays: 3000 };
  const problem = problemOf([{ ...rocks[0], name: "=1+1" }], { alternatives: 3, mission });
  const tours = finalTours(problem, search(problem, 60));
  const launches = tours.map(({ legs }) => legs[0].waitDays).sort((a, b) => a - b);
  expect(launches).toHaveLength(4);
  launches.slice(1).forEach((day, index) => expect(day - launches[index]).toBeGreaterThan(100));
  const front = [tours[0], ...tours[0].shorterFlights];
  expect(front.length).toBeGreaterThan(2);
  front.slice(1).forEach(({ flightDays, deltaVKmPerS }, index) => {
    expect(flightDays).toBeLessThan(front[index].flightDays);
    expect(deltaVKmPerS).toBeGreaterThan(front[index].deltaVKmPerS);
  });
  expect(parse(rankingCsv(problem.mission, tours), { columns: true })[1]).toMatchObject({
    rank: "2",
    name: "'=1+1",
    launch_date_tdb: tours[1].launchDate,
  });
});

test("each burn's propellant gives its delta-v, and the craft ends dry", () => {
  const mission = { ...NHATS_RULES, entrySpeedKmPerS: 11.1, dryMassKg: 500, specificImpulseS: 320 };
  const [tour] = toursOf(rocks.slice(0, 1), { mission }, 20);
  const { legs } = itinerary({ name: "", asteroids: tour.asteroids, mission: missionWith(mission) }, tour);
  let massKg = 500 + tour.propellantKg;
  for (const leg of legs) {
    for (const end of ["departure", "arrival"]) {
      const before = massKg;
      massKg -= leg[`${end}PropellantKg`];
      expect(3.138128 * Math.log(before / massKg)).toBeCloseTo(leg[`${end}CostKmPerS`], 9);
    }
  }
  expect(massKg).toBeCloseTo(500, 6);
  expect(tour.entrySpeedKmPerS).toBeCloseTo(11.1, 9);
});

test("the declination is from Earth's equator", () => {
  expect(declinationDeg([0, 2, 0])).toBeCloseTo(23.4393, 4);
  expect(declinationDeg([0, 0, -3])).toBeCloseTo(-66.5607, 4);
});

test("the departure from Earth is not held against the craft, and a bare v∞ is explained", () => {
  const warningsOf = (settings, leaving, deltaVKmPerS) => {
    const leg = {
      waitDays: 9,
      transitDays: 99,
      deltaVKmPerS,
      departure: { deltaVKmPerS: leaving },
      arrival: { deltaVKmPerS: 8 },
    };
    return tourWarnings({ mission: missionWith(settings), asteroids: [] }, [leg]).join();
  };
  expect(warningsOf({}, 10, 18)).toBe("");
  expect(warningsOf({ parkingOrbitKm: 400 }, 12, 16.5)).toBe("");
  expect(warningsOf({ launchSpeedKmPerS: 1 }, 10, 17)).toContain("No craft");
  expect(warningsOf({}, 30, 38)).toContain("No launcher");
  expect(notesOn(problemOf(rocks), undefined, { surveyed: 0 })).toEqual([
    expect.stringContaining("one for one"),
  ]);
});

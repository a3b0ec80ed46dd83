import { describe, expect, test } from "vitest";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { positionAt } from "../../../shared/itinerary/trajectory.ts";
import { FROM_EARTH } from "../../../shared/problem/tour.ts";
import { demoProblem, planFor } from "../planner/support.ts";
import { flatten, gapKm, gapKmPerS, integrate } from "./integrate.ts";

const problem = demoProblem(10);
const bodyOn = (body, day) => flatten(problem.orbit(body).stateAt(day));
const burnt = (state, { burnKmPerS }) => state.map((part, axis) => part + (burnKmPerS[axis - 3] ?? 0));

describe.each([
  ["a benchmark plan", false],
  ["a free-timing plan", true],
])("%s", (_, freeTiming) => {
  const { best } = planFor(problem, 400, { freeTiming });
  const flown = itinerary(problem.instance, best);

  test("meets every asteroid when its burns are integrated from Earth with no correction", () => {
    let craft = bodyOn(FROM_EARTH, 0);
    let day = 0;
    flown.legs.forEach(({ departure, arrival }, place) => {
      craft = burnt(integrate(craft, departure.day - day), departure);
      craft = burnt(integrate(craft, arrival.day - departure.day), arrival);
      day = arrival.day;
      expect(gapKm(craft, bodyOn(best.tour[place], day))).toBeLessThan(1);
      expect(gapKmPerS(craft, bodyOn(best.tour[place], day))).toBeLessThan(1e-6);
    });
    expect(flown.legs).toHaveLength(10);
  });

  test("has the solution's names, times and costs", () => {
    const names = best.tour.map((position) => problem.instance.asteroids[position].name);
    expect(flown.legs.map((leg) => leg.to)).toEqual(names);
    expect(flown.legs.map((leg) => leg.from)).toEqual(["Earth", ...names.slice(0, -1)]);
    expect(flown.value).toBeCloseTo(best.value, 8);
    flown.legs.forEach((leg, place) => {
      expect(leg.deltaVKmPerS).toBeCloseTo(best.legs[place].deltaVKmPerS, 9);
      expect(leg.arrival.day - leg.departure.day).toBeCloseTo(best.legs[place].transitDays, 9);
    });
  });

  test("places the craft on any day", () => {
    flown.legs.forEach(({ departure, arrival, waitDays, transitDays }, place) => {
      const waiting = departure.day - waitDays / 2;
      expect(
        gapKm(positionAt(flown, waiting), bodyOn(best.tour[place - 1] ?? FROM_EARTH, waiting)),
      ).toBeLessThan(1);
      const midway = integrate(flatten(departure), transitDays / 2);
      expect(gapKm(positionAt(flown, departure.day + transitDays / 2), midway)).toBeLessThan(1);
      expect(positionAt(flown, arrival.day)).toEqual(arrival.positionKm);
    });
    const later = flown.durationDays + 500;
    expect(gapKm(positionAt(flown, later), bodyOn(best.tour.at(-1), later))).toBeLessThan(1);
    expect(gapKm(positionAt(flown, -5), bodyOn(FROM_EARTH, 0))).toBe(0);
  });
});

test("dates count from the start of the mission", () => {
  const solution = { value: 0, tour: [0], legs: [{ waitDays: 31.5, transitDays: 200.25 }] };
  const [{ departure, arrival }] = itinerary(demoProblem(1).instance, solution).legs;
  expect(departure).toMatchObject({ day: 31.5, mjd: 95770.5, date: "2121-02-01T12:00:00.000" });
  expect(arrival).toMatchObject({ day: 231.75, mjd: 95970.75, date: "2121-08-20T18:00:00.000" });
});

test("a solution without its times is refused", () => {
  expect(() => itinerary(demoProblem(2).instance, { value: 0, tour: [0, 1], legs: [] })).toThrow(/each leg/);
});

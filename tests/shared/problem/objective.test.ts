import { describe, expect, test } from "vitest";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { greedyTour } from "../../../shared/problem/greedy.ts";
import { OBJECTIVES, SLSQP_TOLERANCE } from "../../../shared/problem/objective.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { Transfer } from "../../../shared/problem/transfer.ts";
import { Random } from "../../../shared/random/random.ts";
import { demoInstance, reference, referenceInstance } from "../../support/instances.ts";
import { median, relativeError, shareWithin, uniform } from "../../support/numbers.ts";
import { plainObjective } from "../../support/plain-objective.ts";

function transfer(from, to, departureDay, transitDays) {
  const result = Object.assign(new Transfer(), { departureDay, transitDays });
  result.solve(from, to);
  return Object.assign(result, { total: result.departureKmPerS + result.arrivalKmPerS });
}

describe("against the benchmark authors' program", () => {
  test("each transfer matches to 1e-9", () => {
    const problem = new Problem(referenceInstance);
    for (const expected of reference.transfers) {
      const { from, to, departureDay, transitDays } = expected;
      const actual = transfer(problem.orbit(from), problem.orbit(to), departureDay, transitDays);
      expect(Math.abs(actual.departureKmPerS - expected.departureKmPerS)).toBeLessThan(1e-9);
      expect(Math.abs(actual.arrivalKmPerS - expected.arrivalKmPerS)).toBeLessThan(1e-9);
    }
  });

  // Quantiles, because rounding sends SLSQP into another basin on a few tours in a hundred.
  test.each(OBJECTIVES)("tours match under %s", (objective) => {
    const problem = new Problem(referenceInstance, objective);
    const errors = reference.tours.map((row) => relativeError(problem.evaluate(row.tour), row[objective]));
    expect(median(errors)).toBeLessThan(1e-6);
    expect(shareWithin(errors, 1e-4)).toBeGreaterThanOrEqual(0.95);
  });

  test("the greedy tour matches", () => {
    const problem = new Problem(referenceInstance);
    expect(greedyTour(problem)).toEqual(reference.greedy.tour);
    expect(problem.evaluate(reference.greedy.tour)).toBeCloseTo(reference.greedy["arp-2022"], 2);
  });
});

test.each(OBJECTIVES)("the fast objective agrees with the plain one under %s", (objective) => {
  const instance = demoInstance(20);
  const [fast, plain] = [
    new Problem(instance, objective),
    plainObjective(instance, SLSQP_TOLERANCE[objective]),
  ];
  const random = new Random(1);
  const tours = Array.from({ length: 500 }, () => random.permutation(20));
  const errors = tours.map((tour) => relativeError(fast.evaluate(tour), plain(tour)));
  expect(median(errors)).toBeLessThan(1e-6);
  expect(shareWithin(errors, 1e-4)).toBeGreaterThanOrEqual(0.95);
});

test("analytic slopes agree with central differences", () => {
  const problem = new Problem(demoInstance(40));
  const random = new Random(2);
  const h = 1e-4;
  let worst = 0;
  for (let trial = 0; trial < 3000; trial++) {
    const [from, to] = random.permutation(41).map((position) => problem.orbit(position - 1));
    const [day, days] = [uniform(random, 0, 8000), uniform(random, 2, 730)];
    const total = (leave, arrive) => transfer(from, to, day + leave, days + arrive - leave).total;
    const { departureSlope, arrivalSlope } = transfer(from, to, day, days);
    const scale = Math.hypot(departureSlope, arrivalSlope);
    worst = Math.max(
      worst,
      Math.abs((total(h, 0) - total(-h, 0)) / (2 * h) - departureSlope) / scale,
      Math.abs((total(0, h) - total(0, -h)) / (2 * h) - arrivalSlope) / scale,
    );
  }
  expect(worst).toBeLessThan(1e-5);
});

test("neither the cache nor earlier work changes a value, to the last bit", () => {
  const instance = demoInstance(8);
  const [cached, tiny] = [new Problem(instance), new Problem(instance, "arp-2022", 20)];
  const random = new Random(3);
  for (let trial = 0; trial < 500; trial++) {
    const tour = random.permutation(8);
    const fresh = new Problem(instance).solve(tour);
    expect(cached.solve(tour)).toEqual(fresh);
    expect(tiny.solve(tour)).toEqual(fresh);
  }
});

test("a solution's legs, flown again, add up to its value", () => {
  const problem = new Problem(demoInstance(30));
  const { tour, legs, value } = problem.solve(greedyTour(problem));
  let [day, deltaV] = [0, 0];
  legs.forEach(({ waitDays, transitDays }, leg) => {
    deltaV += transfer(
      problem.orbit(tour[leg - 1] ?? -1),
      problem.orbit(tour[leg]),
      day + waitDays,
      transitDays,
    ).total;
    day += waitDays + transitDays;
  });
  expect(deltaV + (2 / 30) * day).toBeCloseTo(value, 8);
});

test("a leg between identical orbits costs only its time", () => {
  const { asteroids, ...rest } = demoInstance(1);
  const problem = new Problem({ ...rest, asteroids: [asteroids[0], asteroids[0]] });
  for (const day of [0, 123.4, 5000]) expect(problem.leg(0, 1, day).cost).toBeCloseTo(2 / 30, 6);
});

test("a transfer with no arc has a large, finite cost", () => {
  const circle = { epochMjd: 0, aAu: 1, e: 0, iDeg: 0, nodeDeg: 0, periDeg: 0, meanAnomalyDeg: 0 };
  expect(transfer(new Orbit(circle, 0), new Orbit({ ...circle, aAu: 2, epochMjd: 9 }, 0), 0, 9).total).toBe(
    1e6,
  );
});

test("legs keep to the mission's own bounds", () => {
  const instance = demoInstance(15);
  const mission = {
    ...instance.mission,
    minWaitDays: 10,
    maxWaitDays: 20,
    minTransitDays: 50,
    maxTransitDays: 200,
  };
  for (const leg of new Problem({ ...instance, mission }).solve(new Random(4).permutation(15)).legs) {
    expect(leg.waitDays).toSatisfy((days) => days >= 10 && days <= 20);
    expect(leg.transitDays).toSatisfy((days) => days >= 50 && days <= 200);
  }
});

test.each([
  [[0, 1], /2 entries, but the instance has 3/],
  [[0, 1, 1], /1 twice/],
  [[1, 2, 3], /seems to count from 1/],
  [[0, 1, 1.5], /holds 1.5/],
])("%j is refused as a tour", (tour, message) => {
  expect(() => new Problem(demoInstance(3)).evaluate(tour)).toThrow(message);
});

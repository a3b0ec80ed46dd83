import { expect, test } from "vitest";
import { dayOf } from "../../../shared/itinerary/dates.ts";
import { IntegratedOrbit } from "../../../shared/orbits/integrated/integrated-orbit.ts";
import { Path } from "../../../shared/orbits/integrated/path.ts";
import { COORDINATES, planetsOn } from "../../../shared/orbits/integrated/planets.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { osculatingElements } from "../../../shared/orbits/osculating.ts";
import { asteroidAt } from "../../../shared/problem/packed-asteroids.ts";
import planets from "../../fixtures/planets.json" with { type: "json" };
import { earthGrazer, nearEarth } from "../../support/near-earth.ts";
import { plainSolarSystem } from "../../support/plain-n-body.ts";
import { MPC, realCandidates } from "../../support/real-catalogues.ts";
import { flatten, gapKm, gapKmPerS } from "../itinerary/integrate.ts";

const stateOn = (path, mjd) => flatten(new IntegratedOrbit(path, 0).stateAt(mjd));

test.each(planets.checks)("$name is within 100 km of JPL's place on MJD $mjd", ({ name, mjd, fromSunKm }) => {
  const all = new Float64Array(COORDINATES);
  planetsOn(mjd, 0, all);
  const at = 3 * planets.bodies.findIndex((body) => body.name === name);
  const positionKm = [0, 1, 2].map((axis) => all[at + axis] - all[axis]);
  expect(gapKm(positionKm, fromSunKm)).toBeLessThan(100);
});

test("Apophis passes 37,000 to 41,000 km from Earth's centre on 2029-04-13", async (context) => {
  const apophis = asteroidAt((await realCandidates(context, MPC, [404])).asteroids, 0);
  const path = new Path(apophis, 62_000);
  const minutes = Array.from({ length: 3 * 1440 }, (_, minute) => 62_238 + minute / 1440);
  const distances = minutes.map((mjd) => gapKm(stateOn(path, mjd), stateOn(null, mjd)));
  const nearestKm = Math.min(...distances);
  expect(nearestKm).toBeGreaterThan(37_000);
  expect(nearestKm).toBeLessThan(41_000);
  expect(dayOf(minutes[distances.indexOf(nearestKm)])).toBe("2029-04-13");
  const pass = path.passesUntil(62_500, 62_500).find(({ mjd }) => dayOf(mjd) === "2029-04-13");
  expect(pass.distanceKm / nearestKm).toBeCloseTo(1, 2);
});

test("paths agree with a plain integrator, before the epoch and after it", () => {
  const [rock] = nearEarth(1);
  const bodies = [
    [rock, 10],
    [{ ...rock, aAu: 1.3, e: 0.89, iDeg: 22 }, 300],
    [{ ...rock, aAu: 17, e: 0.96, iDeg: 162, meanAnomalyDeg: -5 }, 30],
    // This pass turns 1 km in Earth's place into some 13,000 km in three years.
    [earthGrazer(rock.epochMjd + 1, 60_000), 13_000],
  ];
  const plain = plainSolarSystem(bodies.map(([body]) => body));
  for (const mjd of [59_500.3, 60_001, 61_234.5]) {
    expect(gapKm(stateOn(null, mjd), plain(-1, mjd))).toBeLessThan(3);
    bodies.forEach(([body, toleranceKm], index) => {
      const state = stateOn(new Path(body, 59_500), mjd);
      expect(gapKm(state, plain(index, mjd)), `body ${index} on ${mjd}`).toBeLessThan(toleranceKm);
      expect(gapKmPerS(state, plain(index, mjd))).toBeLessThan(1e-6 * toleranceKm);
    });
  }
});

test("a place has the same bits whatever was asked before", () => {
  const [rock] = nearEarth(1, 5);
  const wandered = new Path(rock, 59_000);
  for (const mjd of [66_000, 59_100, 63_000.1]) stateOn(wandered, mjd);
  for (const mjd of [59_700.25, 64_400])
    expect(stateOn(wandered, mjd)).toEqual(stateOn(new Path(rock, mjd), mjd));
});

test("a body that hits Earth is marked, and its path stays finite", () => {
  const path = new Path(earthGrazer(60_001, 0), 60_000);
  expect(path.passesUntil(60_100, 60_100)[0]).toMatchObject({ planet: "Earth", isCaught: true });
  expect(stateOn(path, 61_000).every(Number.isFinite)).toBe(true);
});

test("the osculating ellipse of a state has that state", () => {
  for (const rock of [...nearEarth(20), { ...nearEarth(1)[0], e: 0, iDeg: 0 }]) {
    const state = new Orbit(rock, 61_000).stateAt(0);
    const again = flatten(new Orbit(osculatingElements(state, 61_000), 61_000).stateAt(0));
    expect(gapKm(again, flatten(state))).toBeLessThan(0.01);
    expect(gapKmPerS(again, flatten(state))).toBeLessThan(1e-8);
  }
});

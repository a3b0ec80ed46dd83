import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../../../shared/orbits/constants.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { LambertArc } from "../../../shared/orbits/lambert.ts";
import { propagate } from "../../../shared/orbits/propagate.ts";
import { RevolutionEquation } from "../../../shared/orbits/revolutions.ts";
import { cross, norm, scale, subtract } from "../../../shared/orbits/vector.ts";
import { CheapestArc } from "../../../shared/problem/cheapest-arc.ts";
import { NO_ARC_KM_PER_S } from "../../../shared/problem/transfer.ts";
import { Random } from "../../../shared/random/random.ts";
import { missionWith, nearEarth } from "../../support/near-earth.ts";
import { dataFolder } from "../../support/published-data.ts";

/** The arcs with just so many revolutions: none, one or two. */
function arcsOf(fromKm, toKm, flightS, revolutions) {
  const [from, to] = [fromKm, toKm].map(([x, y, z]) => ({ x, y, z, radiusKm: norm([x, y, z]) }));
  const [arc, equation] = [Object.assign(new LambertArc(), { flightS }), new RevolutionEquation()];
  arc.solve(from, to);
  if (revolutions === 0) return [arc.velocities(fromKm, toKm)];
  if (!equation.pose(arc.equation, revolutions)) return [];
  return [-1, 1].map((side) => {
    equation.solve(side);
    arc.takeRoot(equation, from, to);
    return arc.velocities(fromKm, toKm);
  });
}

const semiMajorKm = (positionKm, velocity) =>
  1 / (2 / norm(positionKm) - norm(velocity) ** 2 / SUN_MU_KM3_PER_S2);

test("the arcs of Der (2011) are found, to 1e-6 km/s", ({ skip }) => {
  const file = join(dataFolder ?? "", "lambert-revolutions.json");
  skip(!existsSync(file), "ARPLAB_DATA_SOURCE names no folder with lambert-revolutions.json");
  const { cases } = JSON.parse(readFileSync(file, "utf8"));
  expect(cases).toHaveLength(9);
  for (const { mu, r1, r2, tof, revs, sense, v1, v2 } of cases) {
    // They go round Earth. A heavier centre only speeds them up, and a mirror makes a retrograde one prograde.
    const speedUp = Math.sqrt(SUN_MU_KM3_PER_S2 / mu);
    const mirrored = ([x, y, z]) => [x, sense === "retrograde" ? -y : y, z];
    const gap = (velocity, known) => norm(subtract(scale(1 / speedUp, velocity), mirrored(known)));
    const gaps = arcsOf(mirrored(r1), mirrored(r2), tof / speedUp, revs).map((arc) =>
      Math.max(gap(arc.departureKmPerS, v1), gap(arc.arrivalKmPerS, v2)),
    );
    expect(Math.min(...gaps)).toBeLessThan(1e-6);
  }
});

test("random arcs reach their ends, prograde and after just so many turns", () => {
  const random = new Random(13);
  const point = () => [1, 1, 0.3].map((reach) => (4 * random.fraction() - 2) * reach * KM_PER_AU);
  let flown = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const [fromKm, toKm, revolutions] = [point(), point(), 1 + (trial % 5)];
    const flightS = (100 + 5000 * random.fraction()) * SECONDS_PER_DAY;
    const arcs = arcsOf(fromKm, toKm, flightS, revolutions);
    for (const { departureKmPerS, arrivalKmPerS } of arcs) {
      const end = propagate({ positionKm: fromKm, velocityKmPerS: departureKmPerS }, flightS);
      const periodS = 2 * Math.PI * Math.sqrt(semiMajorKm(fromKm, departureKmPerS) ** 3 / SUN_MU_KM3_PER_S2);
      expect(norm(subtract(end.positionKm, toKm))).toBeLessThan(10);
      expect(norm(subtract(end.velocityKmPerS, arrivalKmPerS))).toBeLessThan(1e-5);
      expect([Math.floor(flightS / periodS), cross(fromKm, departureKmPerS)[2] > 0]).toEqual([
        revolutions,
        true,
      ]);
      flown++;
    }
    if (arcs.length > 0) expect(arcs[0]).not.toEqual(arcs[1]);
  }
  expect(flown).toBeGreaterThan(1000);
});

test("no arc is missed: an orbit is found again from two of its own points", () => {
  const random = new Random(5);
  for (const elements of nearEarth(500)) {
    const orbit = new Orbit({ ...elements, e: 0.9 * random.fraction() }, 60000);
    const turns = 1 + 4 * random.fraction();
    const [from, to] = [orbit.stateAt(0), orbit.stateAt(turns * orbit.periodDays)];
    const arcs = arcsOf(
      from.positionKm,
      to.positionKm,
      turns * orbit.periodDays * SECONDS_PER_DAY,
      Math.floor(turns),
    );
    expect(
      Math.min(...arcs.map((arc) => norm(subtract(arc.departureKmPerS, from.velocityKmPerS)))),
    ).toBeLessThan(1e-5);
  }
});

test("a leg takes the cheapest of the arcs that stay away from the Sun", () => {
  const random = new Random(3);
  const mission = missionWith({ minSunDistanceAu: 0.7, launchSpeedKmPerS: 2 });
  const rocks = nearEarth(301);
  const outcomes = new Set();
  for (let trial = 0; trial < 300; trial++) {
    const [origin, target] = [trial, trial + 1].map((row) => new Orbit(rocks[row], mission.startMjd));
    const [days, isLaunch] = [30 + 1000 * random.fraction(), trial % 2 === 0];
    const [from, to] = [origin.stateAt(0), target.stateAt(days)];
    const nearestAu = (velocityKmPerS) => {
      const at = (step) => propagate({ ...from, velocityKmPerS }, (step / 200) * days * SECONDS_PER_DAY);
      return Math.min(...Array.from({ length: 201 }, (_, step) => norm(at(step).positionKm))) / KM_PER_AU;
    };
    const arcs = [0, 1, 2]
      .flatMap((revolutions) => arcsOf(from.positionKm, to.positionKm, days * SECONDS_PER_DAY, revolutions))
      .map(({ departureKmPerS, arrivalKmPerS }) => ({
        nearestAu: nearestAu(departureKmPerS),
        cost:
          Math.max(0, norm(subtract(departureKmPerS, from.velocityKmPerS)) - (isLaunch ? 2 : 0)) +
          norm(subtract(arrivalKmPerS, to.velocityKmPerS)),
      }));
    // Samples can miss the perihelion by a little.
    const cheapestBeyond = (au) =>
      Math.min(NO_ARC_KM_PER_S, ...arcs.filter((arc) => arc.nearestAu >= au).map((arc) => arc.cost));
    const cheapest = new CheapestArc(mission);
    const cost = cheapest.solve(origin, target, days, isLaunch);
    expect(cost).toBeGreaterThan(cheapestBeyond(0.7) - 1e-6);
    expect(cost).toBeLessThan(cheapestBeyond(0.705) + 1e-6);
    outcomes.add(cost === NO_ARC_KM_PER_S ? "none" : cheapest.revolutions);
  }
  expect(outcomes).toEqual(new Set(["none", 0, 1, 2]));
});

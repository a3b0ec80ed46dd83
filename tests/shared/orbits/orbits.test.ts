import { describe, expect, test } from "vitest";
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../../../shared/orbits/constants.ts";
import { FlightTimeEquation } from "../../../shared/orbits/flight-time.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { solveLambert } from "../../../shared/orbits/lambert.ts";
import { propagate } from "../../../shared/orbits/propagate.ts";
import { cross, norm, subtract } from "../../../shared/orbits/vector.ts";
import { Random } from "../../../shared/random/random.ts";
import { uniform } from "../../support/numbers.ts";

const gap = (actual, expected) => norm(subtract(actual, expected)) / norm(expected);

function randomOrbit(random, e) {
  const [nodeDeg, periDeg, meanAnomalyDeg] = [0, 0, 0].map(() => uniform(random, 0, 360));
  const elements = {
    aAu: uniform(random, 0.7, 5),
    e,
    iDeg: uniform(random, 0, 75),
    nodeDeg,
    periDeg,
    meanAnomalyDeg,
  };
  return new Orbit({ epochMjd: 59396, ...elements }, 95739);
}

/** How far the arc, coasted by another method, ends from its target. */
function miss(from, to, seconds) {
  const arc = solveLambert(from, to, seconds);
  const end = propagate({ positionKm: from, velocityKmPerS: arc.departureKmPerS }, seconds);
  if (cross(from, arc.departureKmPerS)[2] < 0) throw new Error("The arc is retrograde.");
  return Math.max(gap(end.positionKm, to), gap(end.velocityKmPerS, arc.arrivalKmPerS));
}

const pointAt = (au, angle) => [Math.cos(angle), Math.sin(angle), 0].map((x) => x * au * KM_PER_AU);

describe("Kepler", () => {
  test.each([0, 0.1, 0.49, 0.5, 0.97, 0.999])("agrees with universal variables at e = %d", (e) => {
    const random = new Random(1);
    const errors = Array.from({ length: 1000 }, () => {
      const orbit = randomOrbit(random, e);
      const [day, days] = [uniform(random, -1e4, 1e4), uniform(random, 0, 2000)];
      return gap(
        propagate(orbit.stateAt(day), days * SECONDS_PER_DAY).positionKm,
        orbit.stateAt(day + days).positionKm,
      );
    });
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  });

  test.each([0, 0.003, 0.2, 0.4, 0.7, 0.95, 0.9999])(
    "finds the eccentric anomaly to rounding at e = %d",
    (e) => {
      const flat = { epochMjd: 0, aAu: 1, e, iDeg: 0, nodeDeg: 0, periDeg: 0, meanAnomalyDeg: 0 };
      const orbit = new Orbit(flat, 0);
      let worst = 0;
      for (let step = -10_000; step <= 10_000; step++) {
        const E = Math.PI * (step / 10_000) ** 3;
        orbit.moveTo(((E - e * Math.sin(E)) / (2 * Math.PI)) * orbit.periodDays);
        const [cos, sin] = [orbit.x / KM_PER_AU + e, orbit.y / KM_PER_AU / Math.sqrt(1 - e * e)];
        // Rounding in M is worth this much more in E.
        worst = Math.max(worst, Math.hypot(cos - Math.cos(E), sin - Math.sin(E)) * (1 - e * Math.cos(E)));
      }
      expect(worst).toBeLessThan(1e-14);
    },
  );

  test("converges next to perihelion of an orbit that is all but parabolic", () => {
    const orbit = new Orbit(
      { epochMjd: 0, aAu: 3, e: 0.999999, iDeg: 5, nodeDeg: 0, periDeg: 0, meanAnomalyDeg: 0 },
      0,
    );
    for (const day of [0, 1e-9, -1e-6, 1e-3, 1]) {
      const { positionKm, velocityKmPerS } = orbit.stateAt(day);
      expect(gap(cross(positionKm, velocityKmPerS), [orbit.hx, orbit.hy, orbit.hz])).toBeLessThan(1e-8);
    }
  });
});

describe("every Lambert arc, propagated, arrives", () => {
  test("between random bodies", () => {
    const random = new Random(2);
    const misses = Array.from({ length: 10_000 }, () => {
      const [from, to] = [0, 0].map(() => randomOrbit(random, uniform(random, 0, 0.6)).stateAt(0).positionKm);
      return miss(from, to, uniform(random, 30, 730) * SECONDS_PER_DAY);
    });
    expect(Math.max(...misses)).toBeLessThan(1e-7);
  });

  test("on hyperbolas of a few days", () => {
    const random = new Random(3);
    const misses = Array.from({ length: 2000 }, () =>
      miss(
        pointAt(2, 0),
        pointAt(uniform(random, 1, 4), uniform(random, 0.01, 3.1)),
        uniform(random, 1, 30) * SECONDS_PER_DAY,
      ),
    );
    expect(Math.max(...misses)).toBeLessThan(1e-9);
  });

  test.each([0, 1e-12, -1e-9, 1e-6, -1e-3, 5e-3, -7e-3, 2e-2])("at %d from the parabolic time", (offset) => {
    for (const angle of [0.05, 1, 3, 4, 6]) {
      const [from, to] = [pointAt(1, 0), pointAt(2.5, angle)];
      const chord = norm(subtract(from, to));
      const s = (norm(from) + norm(to) + chord) / 2;
      const euler =
        (Math.sqrt(2 / SUN_MU_KM3_PER_S2) / 3) * (s ** 1.5 - Math.sign(Math.PI - angle) * (s - chord) ** 1.5);
      expect(miss(from, to, euler * (1 + offset))).toBeLessThan(1e-10);
    }
  });

  test.each([1e-5, Math.PI - 1e-9, Math.PI + 1e-9, Math.PI - 1e-13])("through an angle of %d", (angle) => {
    expect(miss(pointAt(1, 0), pointAt(2.5, angle), 400 * SECONDS_PER_DAY)).toBeLessThan(1e-9);
  });
});

test("points in line with the Sun have no arc", () => {
  expect(solveLambert([1e8, 0, 0], [-2e8, 0, 0], 1e7)).toBeNull();
});

test("the flight-time equation has the same root from a warm start as from a cold one", () => {
  const random = new Random(4);
  const [warm, cold] = [new FlightTimeEquation(), new FlightTimeEquation()];
  const solve = (equation, lambda, time) =>
    Object.assign(equation, { lambda, time }).solve() ? equation.x : NaN;
  let worst = 0;
  for (let trial = 0; trial < 100_000; trial++) {
    const lambda = Math.tanh(uniform(random, -5, 5));
    const time = 10 ** uniform(random, -3, 2.5);
    solve(
      warm,
      Math.tanh(Math.atanh(lambda) + uniform(random, -1, 1)),
      time * 2 ** uniform(random, -1.5, 1.5),
    );
    cold.forget();
    const x = solve(cold, lambda, time);
    worst = Math.max(worst, Math.abs(solve(warm, lambda, time) - x) / (1 + Math.abs(x)));
  }
  expect(worst).toBeLessThan(1e-10);
});

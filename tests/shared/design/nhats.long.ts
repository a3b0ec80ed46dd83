import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { designProblem } from "../../../shared/design/design-problem.ts";
import { designedTours } from "../../../shared/design/design.ts";
import { itineraryCsv } from "../../../shared/itinerary/csv.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { trajectoryOem } from "../../../shared/itinerary/oem.ts";
import { asteroidAt } from "../../../shared/problem/packed-asteroids.ts";
import references from "../../fixtures/real-orbits.json" with { type: "json" };
import { problemOf, search } from "../../support/designs.ts";
import { gap, lambertArcs, MU } from "../../support/fly-again.ts";
import { missionWith, nearEarth } from "../../support/near-earth.ts";
import { entryBurn, mjdOf, NHATS, NHATS_RULES, nhatsTrips, parkingBurn } from "../../support/nhats.ts";
import { plainSolarSystem } from "../../support/plain-n-body.ts";
import { realCandidates } from "../../support/real-catalogues.ts";

test.for([1, 2, 3, 4, 5])(
  "trip %i costs what JPL says, and a search finds the reference",
  async (row, context) => {
    const trip = nhatsTrips(context)[row - 1];
    const candidates = await realCandidates(context, NHATS, [row]);
    const mission = missionWith({ ...NHATS_RULES, startMjd: mjdOf(trip.launch), orbits: "planets" });
    const legs = [
      { waitDays: 0, transitDays: trip.outbound_days },
      { waitDays: trip.stay_days, transitDays: trip.return_days },
    ];
    const flown = itinerary(
      { name: "", asteroids: [asteroidAt(candidates.asteroids, 0)], mission },
      { tour: [0], legs },
    );
    expect(Math.abs(flown.deltaVKmPerS - trip.total)).toBeLessThan(0.005);
    expect(Math.abs(flown.legs[1].entrySpeedKmPerS - trip.entry_speed)).toBeLessThan(0.005);

    const window = { startMjd: mjdOf("2020-01-01"), launchWindowDays: 9496 };
    const problem = designProblem(candidates, { mission: { ...mission, ...window }, isReal: true });
    const { value } = search(problem, 60).best;
    expect(value).toBeLessThan(1.005 * references.roundTrips[trip.name]);
  },
);

/** The cheapest trip through both bodies with every date on a grid, by trying each launch and order. */
function plainRoundTrip(asteroids, { startMjd, launchWindowDays, maxFlightDays, minWaitDays }, stepDays) {
  const [launches, flight, stay] = [launchWindowDays, maxFlightDays, minWaitDays].map(
    (days) => days / stepDays,
  );
  const stateOf = plainSolarSystem(asteroids);
  const states = Array.from({ length: launches + flight + 1 }, (_, slot) =>
    [0, 1, -1].map((body) => stateOf(body, startMjd + slot * stepDays)),
  );
  const known = new Map();
  const legCost = (from, to, start, end) => {
    const key = String([from, to, start, end]);
    if (known.has(key)) return known.get(key);
    const [here, there] = [states[start].at(from), states[end].at(to)];
    const [arc] = lambertArcs(here.slice(0, 3), there.slice(0, 3), 86_400 * stepDays * (end - start), 0);
    const [leaving, arriving] = [gap(arc[0], here.slice(3)), gap(arc[1], there.slice(3))];
    const cost = (from < 0 ? parkingBurn(leaving) : leaving) + (to < 0 ? entryBurn(arriving) : arriving);
    return known.set(key, cost || Infinity).get(key);
  };
  let best = Infinity;
  for (const stops of [
    [-1, 0, 1, -1],
    [-1, 1, 0, -1],
  ]) {
    for (let launch = 0; launch <= launches; launch++) {
      let [ready, reached] = [[0], []];
      for (let leg = 0; leg < 3; leg++) {
        reached = Array.from({ length: flight + 1 }, (_, end) =>
          Math.min(
            ...ready
              .slice(0, end)
              .map((cost, start) => cost + legCost(stops[leg], stops[leg + 1], launch + start, launch + end)),
          ),
        );
        ready = reached.map((_, start) => Math.min(...reached.slice(0, Math.max(0, start - stay + 1))));
      }
      best = Math.min(best, ...reached);
    }
  }
  return best;
}

/** Under the Sun alone, by the classical Runge-Kutta method. */
function coast(state, days) {
  const [steps, slope] = [
    4000,
    (y) => [...y.slice(3), ...y.slice(0, 3).map((part) => (-MU * part) / Math.hypot(...y.slice(0, 3)) ** 3)],
  ];
  const h = (86_400 * days) / steps;
  const moved = (y, k, share) => y.map((part, i) => part + share * h * k[i]);
  for (let step = 0; step < steps; step++) {
    const k = [slope(state)];
    for (const share of [0.5, 0.5, 1]) k.push(slope(moved(state, k.at(-1), share)));
    state = state.map((part, i) => part + (h * (k[0][i] + 2 * k[1][i] + 2 * k[2][i] + k[3][i])) / 6);
  }
  return state;
}

test.for([1, 2])("a trip through pair %i beats a plain grid, and its burns meet both and Earth", (seed) => {
  const asteroids = nearEarth(2, seed);
  const settings = {
    ...NHATS_RULES,
    startMjd: 61_000,
    launchWindowDays: 720,
    maxFlightDays: 900,
    minWaitDays: 30,
    maxRevolutions: 0,
  };
  const problem = problemOf(asteroids, { mission: settings, isReal: true });
  const [best] = designedTours(problem, search(problem, 200));
  const plain = plainRoundTrip(asteroids, problem.mission, 15);
  expect(best.value).toBeLessThanOrEqual(plain);
  expect(best.value).toBeGreaterThan(0.9 * plain);

  const flown = itinerary({ name: "", asteroids, mission: problem.mission }, best);
  expect(trajectoryOem(flown, new Date())).toMatch(/Leg 3 from rock \d to Earth/);
  const stateOf = plainSolarSystem(asteroids);
  const stops = [-1, ...best.tour, -1];
  const rows = parse(itineraryCsv(flown), { columns: true, cast: true });
  expect(rows.map(({ frame }) => frame)).toEqual(Array(3).fill("heliocentric, J2000 ecliptic"));
  rows.forEach((row, leg) => {
    const burnt = (state, end) =>
      state.map((part, i) => part + (i < 3 ? 0 : row[`${end}_burn_${"xyz"[i - 3]}_km_per_s`]));
    const left = burnt(stateOf(stops[leg], row.departure_mjd), "departure");
    // Two integrators differ by 2 cm/s on Earth, which a long leg turns into 1,600 km. So the start is checked apart.
    const { positionKm, velocityKmPerS } = flown.legs[leg].departure;
    expect(gap(positionKm, left)).toBeLessThan(100);
    expect(gap(velocityKmPerS, left.slice(3))).toBeLessThan(1e-4);
    const craft = burnt(coast([...positionKm, ...velocityKmPerS], row.transit_days), "arrival");
    const body = stateOf(stops[leg + 1], row.arrival_mjd);
    expect(gap(craft.slice(0, 3), body)).toBeLessThan(100);
    expect(gap(craft.slice(3), body.slice(3))).toBeLessThan(1e-4);
  });
});

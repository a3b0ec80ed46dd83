// What a shorter flight would cost: a small front of delta-v against duration.
import { Bodies } from "../dates/candidates/bodies.ts";
import { findTours } from "../dates/find-tours.ts";
import { ArpError } from "../errors.ts";
import { itinerary } from "../itinerary/itinerary.ts";
import { shortestFlightDays } from "../problem/designed-mission.ts";
import { asteroidAt } from "../problem/packed-asteroids.ts";
import type { Solution } from "../problem/tour.ts";
import type { DesignProblem } from "./design-problem.ts";
import { headline } from "./headline.ts";

/** Each limit is this share of the last flight that was found. */
const SHARE = 0.8;
const POINTS = 4;
/** These two keep the whole front to a few seconds. */
const MAX_CANDIDATES = 12;
const WORK_PER_POINT = 100;

export const SHORTER_FLIGHTS_NOTE =
  "These come from quick searches among the best tours' asteroids. A full search with such a limit may do better.";

export interface ShorterFlight {
  readonly flightDays: number;
  readonly deltaVKmPerS: number;
  /** As YYYY-MM-DD, in TDB. */
  readonly launchDate: string;
  /** In visiting order. */
  readonly names: readonly string[];
}

/** Each is shorter and dearer than the one before. `tours` are the search's, with the best first. */
export function findShorterFlights(
  problem: DesignProblem,
  tours: readonly Solution[],
  shouldStop?: () => boolean,
): ShorterFlight[] {
  if (problem.visit > MAX_CANDIDATES) return [];
  const places = [...new Set(tours.flatMap(({ tour }) => tour))].slice(0, MAX_CANDIDATES);
  const front: ShorterFlight[] = [];
  const { legs } = tours[0];
  let days = legs.reduce((sum, leg) => sum + leg.waitDays + leg.transitDays, -legs[0].waitDays);
  for (let point = 0; point < POINTS && !shouldStop?.(); point++) {
    days = Math.floor(SHARE * days);
    if (days < Math.max(1, shortestFlightDays(problem.mission, problem.visit))) break;
    const flight = bestWithin(problem, places, days, shouldStop);
    if (!flight) break;
    front.push(flight);
    days = flight.flightDays;
  }
  return front.filter((one, index) =>
    front.slice(index + 1).every((other) => other.deltaVKmPerS > one.deltaVKmPerS),
  );
}

function bestWithin(
  problem: DesignProblem,
  places: readonly number[],
  maxFlightDays: number,
  shouldStop?: () => boolean,
): ShorterFlight | null {
  const asteroids = places.map((place) => asteroidAt(problem.asteroids, place));
  const instance = { name: "", asteroids, mission: { ...problem.mission, maxFlightDays } };
  const { visit } = problem;
  const required =
    visit === places.length ? [...places.keys()] : problem.required.map((place) => places.indexOf(place));
  const goal = { bodies: Bodies.of(instance), visit, required, alternatives: 0, isQuick: true };
  try {
    const {
      tours: [best],
      hasEndedPass,
    } = findTours(goal, { seconds: 1, seed: 1, work: WORK_PER_POINT }, { shouldStop });
    if (!hasEndedPass) return null;
    const visited = best.tour.map((place) => asteroids[place]);
    const flown = itinerary({ ...instance, asteroids: visited }, { ...best, tour: [...visited.keys()] });
    const { flightDays, deltaVKmPerS, launchDate } = headline(flown);
    return { flightDays, deltaVKmPerS, launchDate, names: visited.map(({ name }) => name) };
  } catch (error) {
    // No flight so short keeps its distance from the Sun.
    if (error instanceof ArpError && error.field === "minSunDistanceAu") return null;
    throw error;
  }
}

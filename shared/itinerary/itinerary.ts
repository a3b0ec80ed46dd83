import { ArpError } from "../errors.ts";
import { SECONDS_PER_DAY } from "../orbits/constants.ts";
import { solveLambert } from "../orbits/lambert.ts";
import type { MovingBody } from "../orbits/moving-body.ts";
import { norm, subtract, type State, type Vector } from "../orbits/vector.ts";
import { CheapestArc } from "../problem/cheapest-arc.ts";
import { destinationsOf, isDesigned } from "../problem/designed-mission.ts";
import { entrySpeedOf, launchCostKmPerS, returnCostKmPerS } from "../problem/earth-burns.ts";
import { isIntegrated, orbitOf } from "../problem/ephemeris.ts";
import type { Instance } from "../problem/instance.ts";
import { checkTour, FROM_EARTH, type Solution } from "../problem/tour.ts";
import { isoDate, mjdToMs } from "./dates.ts";
import { withPropellant } from "./propellant.ts";

export const FRAME = "heliocentric, J2000 ecliptic";

/** The whole change of velocity at a body, which at Earth is v∞. Vectors are in `FRAME`. */
export interface Burn {
  /** Days since the start of the mission. */
  readonly day: number;
  readonly mjd: number;
  /** ISO 8601, TDB. */
  readonly date: string;
  readonly positionKm: Vector;
  /** The craft's velocity just after the burn. */
  readonly velocityKmPerS: Vector;
  readonly burnKmPerS: Vector;
  readonly deltaVKmPerS: number;
}

export interface ItineraryLeg {
  readonly from: string;
  readonly to: string;
  readonly waitDays: number;
  readonly transitDays: number;
  /** What both ends cost together. */
  readonly deltaVKmPerS: number;
  /** In a designed mission: the arc's full revolutions round the Sun. */
  readonly revolutions?: number;
  /** In a designed mission: the part of the departure burn that the launcher gives. */
  readonly launcherKmPerS?: number;
  /** In a designed mission: what each end adds to the delta-v. At Earth, that differs from v∞. */
  readonly departureCostKmPerS?: number;
  readonly arrivalCostKmPerS?: number;
  /** On the leg back to Earth: the speed on entering the atmosphere, after any braking. */
  readonly entrySpeedKmPerS?: number;
  /** If the mission gives a dry mass and a specific impulse. */
  readonly departurePropellantKg?: number;
  readonly arrivalPropellantKg?: number;
  readonly departure: Burn;
  readonly arrival: Burn;
}

export interface Itinerary {
  readonly instance: string;
  readonly startMjd: number;
  /** The craft on day 0, which is with Earth. */
  readonly start: State;
  readonly durationDays: number;
  readonly deltaVKmPerS: number;
  /** Delta-v plus the price of the time, km/s. */
  readonly value: number;
  readonly legs: readonly ItineraryLeg[];
  /** On integrated orbits: Earth and each target in turn, which the craft follows while it stays with them. */
  readonly stops?: readonly MovingBody[];
}

/** Flies the solution's own times, so it serves the benchmark and free timing alike. */
export function itinerary(instance: Instance, solution: Solution): Itinerary {
  const { asteroids, mission } = instance;
  checkTour(solution.tour, asteroids.length);
  const destinations = destinationsOf(mission, solution.tour);
  if (solution.legs.length !== destinations.length) {
    throw new ArpError("INVALID_TOUR", "An itinerary needs a wait and a transit for each leg of the tour.");
  }
  const burn = (day: number, positionKm: Vector, before: Vector, after: Vector): Burn => {
    const mjd = mission.startMjd + day;
    const burnKmPerS = subtract(after, before);
    const date = isoDate(mjdToMs(mjd));
    return { day, mjd, date, positionKm, velocityKmPerS: after, burnKmPerS, deltaVKmPerS: norm(burnKmPerS) };
  };

  let here = { name: "Earth", orbit: orbitOf(mission) };
  const stops = [here.orbit];
  const start = here.orbit.stateAt(0);
  const cheapest = isDesigned(mission) ? new CheapestArc(mission) : null;
  let day = 0;
  const unfuelled = destinations.map((position, index): ItineraryLeg => {
    const { waitDays, transitDays } = solution.legs[index];
    const isReturn = position === FROM_EARTH;
    const there = isReturn
      ? { name: "Earth", orbit: orbitOf(mission) }
      : { name: asteroids[position].name, orbit: orbitOf(mission, asteroids[position]) };
    stops.push(there.orbit);
    const departureDay = day + waitDays;
    day = departureDay + transitDays;
    const origin = here.orbit.stateAt(departureDay);
    const target = there.orbit.stateAt(day);
    const arc = cheapest
      ? cheapest.velocities(here.orbit, there.orbit, transitDays, index === 0, isReturn)
      : solveLambert(origin.positionKm, target.positionKm, transitDays * SECONDS_PER_DAY);
    if (!arc) throw new ArpError("INVALID_TOUR", `No arc flies leg ${index + 1} at its times.`);
    const departure = burn(departureDay, origin.positionKm, origin.velocityKmPerS, arc.departureKmPerS);
    const arrival = burn(day, target.positionKm, arc.arrivalKmPerS, target.velocityKmPerS);
    const launcherKmPerS = index === 0 ? Math.min(departure.deltaVKmPerS, mission.launchSpeedKmPerS ?? 0) : 0;
    const [leaving, arriving] = [departure.deltaVKmPerS, arrival.deltaVKmPerS];
    const departureCostKmPerS = index === 0 ? launchCostKmPerS(mission, leaving) : leaving;
    const arrivalCostKmPerS = isReturn ? returnCostKmPerS(mission, arriving) : arriving;
    const deltaVKmPerS = departureCostKmPerS + arrivalCostKmPerS;
    const designed = cheapest && {
      ...{ revolutions: cheapest.revolutions, launcherKmPerS, departureCostKmPerS, arrivalCostKmPerS },
      ...(isReturn && { entrySpeedKmPerS: entrySpeedOf(mission, arriving) }),
    };
    const from = here.name;
    here = there;
    return { from, to: there.name, waitDays, transitDays, deltaVKmPerS, ...designed, departure, arrival };
  });

  const legs = withPropellant(mission, unfuelled);
  const deltaVKmPerS = legs.reduce((sum, leg) => sum + leg.deltaVKmPerS, 0);
  const value = deltaVKmPerS + mission.timePriceKmPerSPerDay * day;
  const { startMjd } = mission;
  const flown = { instance: instance.name, startMjd, start, durationDays: day, deltaVKmPerS, value, legs };
  return isIntegrated(mission) ? { ...flown, stops } : flown;
}

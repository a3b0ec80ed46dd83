import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { stateOn, stayBefore, type Coast } from "../../../shared/itinerary/trajectory.ts";
import { EARTH } from "../../../shared/orbits/constants.ts";
import type { Elements } from "../../../shared/orbits/elements.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import { norm, type Vector } from "../../../shared/orbits/vector.ts";
import type { Instance } from "../../../shared/problem/instance.ts";

/** Points are shared out from this, so that a thousand asteroids draw as fast as thirty. */
const POINT_BUDGET = 20_000;

export interface Body {
  readonly name: string;
  readonly orbit: Orbit;
  readonly outline: readonly Vector[];
}

export interface Bodies {
  readonly earth: Body;
  readonly asteroids: readonly Body[];
  /** The distance from the Sun that the picture must hold. */
  readonly reachKm: number;
}

/** A wait or a transfer, sampled at equal times. */
export interface Stretch {
  readonly leg: number;
  readonly isTransfer: boolean;
  readonly fromDay: number;
  readonly toDay: number;
  readonly points: readonly Vector[];
}

function sample(steps: number, at: (share: number) => Vector): Vector[] {
  return Array.from({ length: steps + 1 }, (_, step) => at(step / steps));
}

function toBody(name: string, elements: Elements, startMjd: number, steps: number): Body {
  // Equal steps of the eccentric anomaly E keep the perihelion of a long ellipse round.
  const fromPerihelion = new Orbit({ ...elements, meanAnomalyDeg: 0 }, elements.epochMjd);
  const outline = sample(steps, (share) => {
    const E = 2 * Math.PI * share;
    return fromPerihelion.stateAt(
      ((E - elements.e * Math.sin(E)) / (2 * Math.PI)) * fromPerihelion.periodDays,
    ).positionKm;
  });
  return { name, orbit: new Orbit(elements, startMjd), outline };
}

export function bodiesOf({ asteroids, mission }: Instance): Bodies {
  const steps = Math.min(96, Math.max(32, Math.floor(POINT_BUDGET / asteroids.length)));
  const earth = toBody("Earth", EARTH, mission.startMjd, 96);
  const bodies = asteroids.map((asteroid) => toBody(asteroid.name, asteroid, mission.startMjd, steps));
  const reachKm = Math.max(...[earth, ...bodies].map(({ outline }) => Math.max(...outline.map(norm))));
  return { earth, asteroids: bodies, reachKm };
}

export function stretchesOf(itinerary: Itinerary): Stretch[] {
  const steps = Math.min(40, Math.floor(POINT_BUDGET / 4 / itinerary.legs.length));
  const stretch = (leg: number, isTransfer: boolean, coast: Coast, toDay: number): Stretch => ({
    leg,
    isTransfer,
    fromDay: coast.day,
    toDay,
    points: sample(
      toDay - coast.day < 1 ? 1 : steps,
      (share) => stateOn(coast, coast.day + share * (toDay - coast.day)).positionKm,
    ),
  });
  return itinerary.legs.flatMap(({ departure, arrival }, leg) => [
    stretch(leg, false, stayBefore(itinerary, leg), departure.day),
    stretch(leg, true, departure, arrival.day),
  ]);
}

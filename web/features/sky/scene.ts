import type { Itinerary } from "../../../shared/itinerary/itinerary.ts";
import { stateOn, stayBefore, type Coast } from "../../../shared/itinerary/trajectory.ts";
import type { Elements } from "../../../shared/orbits/elements.ts";
import { Orbit } from "../../../shared/orbits/kepler.ts";
import type { MovingBody } from "../../../shared/orbits/moving-body.ts";
import { norm, subtract, type Vector } from "../../../shared/orbits/vector.ts";
import { earthOf } from "../../../shared/problem/designed-mission.ts";
import { elementsOn, orbitOf } from "../../../shared/problem/ephemeris.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import { HOME_CAMERA, projection } from "./camera.ts";

/** Points are shared out from this, so that a thousand asteroids draw as fast as thirty. */
const POINT_BUDGET = 20_000;
/** A wait of one whole orbit ends where it began, and must not pass for a short step. */
const MAX_STEP_DAYS = 100;
const MAX_HALVINGS = 12;
/** One wild arc must not shrink all else. */
const MAX_WIDENING = 2;

export interface Body {
  readonly name: string;
  readonly orbit: MovingBody;
  readonly outline: readonly Vector[];
}

export interface Bodies {
  readonly earth: Body;
  readonly asteroids: readonly Body[];
  /** How far the orbits reach from the Sun, across and up the picture, as the camera first sees them. */
  readonly reachKm: readonly [across: number, up: number];
}

/** A wait or a transfer. */
export interface Stretch {
  readonly leg: number;
  readonly isTransfer: boolean;
  readonly fromDay: number;
  readonly toDay: number;
  readonly points: readonly Vector[];
  /** The day of each point. */
  readonly days: readonly number[];
}

function sample(steps: number, at: (share: number) => Vector): Vector[] {
  return Array.from({ length: steps + 1 }, (_, step) => at(step / steps));
}

function toBody(name: string, elements: Elements, orbit: MovingBody, steps: number): Body {
  // Equal steps of the eccentric anomaly E keep the perihelion of a long ellipse round.
  const fromPerihelion = new Orbit({ ...elements, meanAnomalyDeg: 0 }, elements.epochMjd);
  const outline = sample(steps, (share) => {
    const E = 2 * Math.PI * share;
    return fromPerihelion.stateAt(
      ((E - elements.e * Math.sin(E)) / (2 * Math.PI)) * fromPerihelion.periodDays,
    ).positionKm;
  });
  return { name, orbit, outline };
}

/** An orbit that changes is drawn as it is on the day of the visit. */
export function bodiesOf(
  { asteroids, mission }: Instance,
  visitDays: ReadonlyMap<string, number> = new Map(),
): Bodies {
  const steps = Math.min(96, Math.max(32, Math.floor(POINT_BUDGET / asteroids.length)));
  const earth = toBody("Earth", earthOf(mission), orbitOf(mission), 96);
  const bodies = asteroids.map((asteroid) =>
    toBody(
      asteroid.name,
      elementsOn(mission, asteroid, visitDays.get(asteroid.name) ?? 0),
      orbitOf(mission, asteroid),
      steps,
    ),
  );
  return { earth, asteroids: bodies, reachKm: reachOf([earth, ...bodies].flatMap(({ outline }) => outline)) };
}

function reachOf(points: readonly Vector[]): Bodies["reachKm"] {
  const seen = points.map(projection(HOME_CAMERA, 1));
  const reach = (axis: 0 | 1): number =>
    seen.reduce((most, point) => Math.max(most, Math.abs(point[axis])), 0);
  return [reach(0), reach(1)];
}

/** With room for arcs that swing beyond the orbits. */
export function withRoomFor(bodies: Bodies, stretches: readonly Stretch[]): Bodies {
  const arcsKm = reachOf(stretches.flatMap(({ points }) => points));
  const [across, up] = bodies.reachKm.map((km, axis) =>
    Math.max(km, Math.min(arcsKm[axis], MAX_WIDENING * km)),
  );
  return { ...bodies, reachKm: [across, up] };
}

/** Halves each step until it is short beside its distance from the Sun, where an arc bends fastest. */
function toStretch(leg: number, isTransfer: boolean, coast: Coast, toDay: number, maxStep: number): Stretch {
  const [points, days] = [[coast.positionKm], [coast.day]];
  const reach = (day: number, point: Vector, depth: number): void => {
    const [lastPoint, lastDay] = [points[points.length - 1], days[days.length - 1]];
    const isShort =
      day - lastDay < MAX_STEP_DAYS &&
      norm(subtract(point, lastPoint)) < maxStep * Math.min(norm(point), norm(lastPoint));
    if (!isShort && depth < MAX_HALVINGS) {
      const middle = (lastDay + day) / 2;
      reach(middle, stateOn(coast, middle).positionKm, depth + 1);
      reach(day, point, depth + 1);
      return;
    }
    points.push(point);
    days.push(day);
  };
  reach(toDay, stateOn(coast, toDay).positionKm, 0);
  return { leg, isTransfer, fromDay: coast.day, toDay, points, days };
}

export function stretchesOf(itinerary: Itinerary): Stretch[] {
  const maxStep = itinerary.legs.length > 100 ? 0.3 : 0.1;
  return itinerary.legs.flatMap(({ departure, arrival }, leg) => [
    toStretch(leg, false, stayBefore(itinerary, leg), departure.day, maxStep),
    toStretch(leg, true, departure, arrival.day, maxStep),
  ]);
}

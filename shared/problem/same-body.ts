// Catalogues repeat bodies: NASA's lists have a row for each close approach, and joined files give one body under
// two names or at two epochs. A leg between two such rows costs nothing, so a tour must not count both.
import { quote } from "../errors.ts";
import { meanMotionDegPerDay } from "../orbits/mean-motion.ts";
import type { Asteroid } from "./instance.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;

// How far two orbits may be apart, as a share of their size.
/** Two sources round and fit one orbit differently. */
const ROUNDING = 1e-4;
/** What the planets do to an orbit in a few years. Chance puts next to no two of a million asteroids this close. */
const PERTURBATION = 2e-3;
/** What they do in decades. It takes the name as well, since row numbers and labels repeat by chance. */
const LONG_PERTURBATION = 0.05;

/** Whether two rows are one body: they keep the same place on the same orbit, or nearly so under the same name. */
export function isSameBody(a: Asteroid, b: Asteroid): boolean {
  const isOneEpoch = a.epochMjd === b.epochMjd;
  const [ifNamesDiffer, ifNamesAgree] = isOneEpoch
    ? [ROUNDING, PERTURBATION]
    : [PERTURBATION, LONG_PERTURBATION];
  // Nearly all pairs end here.
  if (Math.abs(a.aAu - b.aAu) > ifNamesAgree * Math.max(a.aAu, b.aAu)) return false;
  const apart = separation(a, b);
  return apart <= ifNamesDiffer || (apart <= ifNamesAgree && nameKey(a.name) === nameKey(b.name));
}

/** For each asteroid that repeats an earlier one, the 0-based positions of both. */
export function findRepeats(asteroids: readonly Asteroid[]): { first: number; again: number }[] {
  return asteroids.flatMap((asteroid, again) => {
    const first = asteroids.findIndex((other, at) => at === again || isSameBody(other, asteroid));
    return first < again ? [{ first, again }] : [];
  });
}

/** A warning for a list that holds a body twice, or null. */
export function describeRepeatedBodies(asteroids: readonly Asteroid[]): string | null {
  const repeats = findRepeats(asteroids);
  if (repeats.length === 0) return null;
  const [first, again] = [repeats[0].first, repeats[0].again].map(
    (at) => `${quote(asteroids[at].name)} at position ${at}`,
  );
  const others = repeats.length > 1 ? `, and the list has ${repeats.length} such repeats in all` : "";
  return (
    `${again} is the same body as ${first}${others}. ` +
    "A tour visits it each time, with a leg that costs next to nothing. Leave repeats out unless you mean that."
  );
}

/** The largest difference in size, shape, plane or place. Longitudes stay defined on a flat or a round orbit. */
function separation(a: Asteroid, b: Asteroid): number {
  const tilt = Math.min(a.iDeg, b.iDeg, 180 - a.iDeg, 180 - b.iDeg) * RADIANS_PER_DEGREE;
  const nodeDeg = a.nodeDeg - b.nodeDeg;
  const perihelionDeg = (a.iDeg + b.iDeg > 180 ? -nodeDeg : nodeDeg) + a.periDeg - b.periDeg;
  const travelDeg =
    ((meanMotionDegPerDay(a.aAu) + meanMotionDegPerDay(b.aAu)) / 2) * (b.epochMjd - a.epochMjd);
  const placeDeg = perihelionDeg + a.meanAnomalyDeg + travelDeg - b.meanAnomalyDeg;
  return Math.max(
    Math.abs(a.aAu - b.aAu) / Math.max(a.aAu, b.aAu),
    Math.abs(a.e - b.e),
    turn(a.iDeg - b.iDeg),
    Math.min(tilt, 1) * turn(nodeDeg),
    Math.min(a.e, b.e) * turn(perihelionDeg),
    // An error in the period adds up with every turn between the epochs.
    turn(placeDeg) / (1 + Math.abs(travelDeg) / 360),
  );
}

/** The size of an angle, from 0 to π. */
function turn(degrees: number): number {
  return Math.abs(degrees - 360 * Math.round(degrees / 360)) * RADIANS_PER_DEGREE;
}

/** `433`, `(433) Eros` and `433 Eros (A898 PA)` give one key, as do `2015GZ` and `(2015 GZ)`. */
function nameKey(name: string): string {
  const number = /^\(?0*(\d+)\)?(?:$| (?!(?:[A-Z]{2}\d*|[PT]-[L123])\)?$))/.exec(name)?.[1];
  return number ?? name.toLowerCase().replace(/[\s()_]/g, "");
}

// Where a mission's bodies are: on their ellipses, or where the planets' pull takes them.
import { ArpError, quote } from "../errors.ts";
import type { Elements } from "../orbits/elements.ts";
import { IntegratedOrbit } from "../orbits/integrated/integrated-orbit.ts";
import { Path } from "../orbits/integrated/path.ts";
import { PLANETS_SPAN } from "../orbits/integrated/planets.ts";
import { Orbit } from "../orbits/kepler.ts";
import type { MovingBody } from "../orbits/moving-body.ts";
import { osculatingElements } from "../orbits/osculating.ts";
import { earthOf, longestTourDays } from "./designed-mission.ts";
import type { Asteroid, Mission } from "./instance.ts";

/** A page draws one asteroid in several pictures. */
const knownPaths = new WeakMap<Elements, { startMjd: number; path: Path }>();

export function isIntegrated(mission: Mission): boolean {
  return mission.orbits === "planets";
}

export function pathOf({ startMjd }: Mission, asteroid: Elements): Path {
  let known = knownPaths.get(asteroid);
  if (known?.startMjd !== startMjd)
    knownPaths.set(asteroid, (known = { startMjd, path: new Path(asteroid, startMjd) }));
  return known.path;
}

/** Of an asteroid or, without one, of Earth. A new object each time, so that one body can be held on several days. */
export function orbitOf(mission: Mission, asteroid?: Elements): MovingBody {
  if (!isIntegrated(mission)) return new Orbit(asteroid ?? earthOf(mission), mission.startMjd);
  return new IntegratedOrbit(asteroid ? pathOf(mission, asteroid) : null, mission.startMjd);
}

/** The ellipse that an asteroid follows on a day of the mission. */
export function elementsOn(mission: Mission, asteroid: Elements, day: number): Elements {
  if (!isIntegrated(mission)) return asteroid;
  return osculatingElements(orbitOf(mission, asteroid).stateAt(day), mission.startMjd + day) ?? asteroid;
}

export function isInPlanetsSpan(mjd: number): boolean {
  return mjd >= PLANETS_SPAN.firstMjd && mjd <= PLANETS_SPAN.lastMjd;
}

/** Why a tour of `size` of these asteroids cannot be flown on integrated orbits. Null if it can. */
export function outsidePlanetsSpan(
  mission: Mission,
  size: number,
  asteroids: readonly Asteroid[],
): string | null {
  const outside = asteroids.find(({ epochMjd }) => !isInPlanetsSpan(epochMjd));
  const span = `The planets are integrated from ${PLANETS_SPAN.years}`;
  if (!isInPlanetsSpan(mission.startMjd)) return `${span}, and the mission starts later.`;
  if (outside) return `${span}, and the elements of ${quote(outside.name)} have a later epoch.`;
  if (isInPlanetsSpan(mission.startMjd + longestTourDays(mission, size))) return null;
  return `${span}, and the limits let the mission last beyond that. A deadline can keep it within them.`;
}

export function checkPlanetsSpan(mission: Mission, size: number, asteroids: readonly Asteroid[] = []): void {
  const fault = isIntegrated(mission) && outsidePlanetsSpan(mission, size, asteroids);
  if (fault) throw new ArpError("BAD_USER_INPUT", `${fault} Kepler orbits have no such limit.`, "orbits");
}

// What a designer should know about a tour, beyond its figures.
import type { ItineraryLeg } from "../itinerary/itinerary.ts";
import { timeBounds } from "../problem/designed-mission.ts";
import { isIntegrated } from "../problem/ephemeris.ts";
import type { Instance, Mission } from "../problem/instance.ts";
import type { Leg } from "../problem/tour.ts";
import { DESIGN_DEFAULTS } from "./settings.ts";

/** The mission, and the asteroids that the tour visits. */
type Visits = Pick<Instance, "mission" | "asteroids">;

/** What the figures of a mission rest on. */
export function modelNote(mission: Mission): string {
  return isIntegrated(mission)
    ? "For screening only: bodies are integrated among the planets, but the craft feels only the Sun, and burns are instant."
    : "For screening only: orbits are Kepler ellipses, which drift, most of all after a close approach, and burns are instant.";
}

export function launchNotes({ launchSpeedKmPerS, parkingOrbitKm }: Mission): string[] {
  if (launchSpeedKmPerS ?? parkingOrbitKm) return [];
  return [
    "With no launch speed or parking orbit, v∞ at Earth counts one for one in the delta-v. No real launch costs that, so targets may rank differently.",
  ];
}

/** A time this near its bound is held there. */
const BINDING_DAYS = 0.05;
/** Far beyond any craft: Dawn, with ion engines, made about 11 km/s in its whole mission. */
const UNFLYABLE_LEG_KM_PER_S = 15;
/** New Horizons, the fastest launch so far, left with a v∞ of 12.6 km/s. */
const UNFLYABLE_LAUNCH_KM_PER_S = 15;
/** The years 2000 to 2100. */
const [FIRST_FITTED_MJD, LAST_FITTED_MJD] = [51_544, 88_434];

/** The settings that a tour presses against, so that easing one would let it gain. */
export function bindingSettings({ mission, asteroids }: Visits, legs: readonly Leg[]): string[] {
  const reaches = (days: number, limit: number): boolean => Math.abs(days - limit) < BINDING_DAYS;
  const [launch, ...later] = legs;
  const transits = legs.map((leg) => leg.transitDays);
  const limits = {
    "the deadline": reaches(durationDays(legs), mission.maxDays ?? Infinity),
    "the longest flight": reaches(durationDays(legs) - launch.waitDays, mission.maxFlightDays ?? Infinity),
    "the start": reaches(launch.waitDays, 0),
    "the launch window": reaches(launch.waitDays, timeBounds(mission, 0)[1]),
    // Nearly every tour presses against it, which is worth saying only if the designer has raised it.
    "the shortest stay":
      mission.minWaitDays > DESIGN_DEFAULTS.minWaitDays &&
      later.some((leg) => reaches(leg.waitDays, mission.minWaitDays)),
    "the distance from the Sun": asteroids.some(
      ({ aAu, e }) => aAu * (1 - e) < (mission.minSunDistanceAu ?? 0),
    ),
    "the longest stay": later.some((leg) => reaches(leg.waitDays, mission.maxWaitDays)),
    "the shortest transit": transits.some((days) => reaches(days, mission.minTransitDays)),
    "the longest transit": transits.some((days) => reaches(days, mission.maxTransitDays)),
  };
  return Object.entries(limits).flatMap(([setting, binds]) => (binds ? [setting] : []));
}

export function tourWarnings(visits: Visits, legs: readonly ItineraryLeg[]): string[] {
  const { mission } = visits;
  const warnings: string[] = [];
  const binding = bindingSettings(visits, legs);
  const remedy = `${binding.length > 0 ? `Ease ${binding.join(" or ")}, or allow` : "Allow"} other or fewer targets.`;
  // Unless a launch speed says where the launcher's part ends, all of the departure from Earth may be the launcher's.
  const [launch, ...later] = legs;
  const firstKmPerS = mission.launchSpeedKmPerS ? launch.deltaVKmPerS : launch.arrival.deltaVKmPerS;
  const dearestKmPerS = Math.max(firstKmPerS, ...later.map((leg) => leg.deltaVKmPerS));
  if (dearestKmPerS > UNFLYABLE_LEG_KM_PER_S)
    warnings.push(`No craft could fly this: one leg alone takes ${dearestKmPerS.toFixed(0)} km/s. ${remedy}`);
  else if (
    launch.departure.deltaVKmPerS > Math.max(UNFLYABLE_LAUNCH_KM_PER_S, mission.launchSpeedKmPerS ?? 0)
  )
    warnings.push(
      `No launcher could give this v∞ of ${launch.departure.deltaVKmPerS.toFixed(0)} km/s. ${remedy}`,
    );
  const launchMjd = mission.startMjd + legs[0].waitDays;
  if (!isIntegrated(mission) && (launchMjd < FIRST_FITTED_MJD || launchMjd > LAST_FITTED_MJD))
    warnings.push("Earth's orbit was fitted to the years 2000 to 2100, and this launch is outside them.");
  return warnings;
}

function durationDays(legs: readonly Leg[]): number {
  return legs.reduce((sum, leg) => sum + leg.waitDays + leg.transitDays, 0);
}

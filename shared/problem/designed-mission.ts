// What the settings of a designed mission mean for a tour.
import { ArpError, quote } from "../errors.ts";
import { acos } from "../math/elementary.ts";
import { EARTH, KM_PER_AU, REAL_EARTH, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../orbits/constants.ts";
import type { Elements } from "../orbits/elements.ts";
import type { DesignedMission, Mission } from "./instance.ts";
import { FROM_EARTH, type Tour } from "./tour.ts";

const SETTINGS: Record<keyof DesignedMission, string> = {
  launchWindowDays: "a launch window",
  launchSpeedKmPerS: "a launch speed",
  parkingOrbitKm: "a parking orbit",
  returnToEarth: "a return to Earth",
  entrySpeedKmPerS: "an entry speed",
  maxFlightDays: "a longest flight",
  dryMassKg: "a dry mass",
  specificImpulseS: "a specific impulse",
  maxRevolutions: "arcs with revolutions",
  maxDays: "a deadline",
  minSunDistanceAu: "a least distance from the Sun",
  realEarth: "the real Earth",
  orbits: "the pull of the planets",
};

function designedSettings(mission: Mission): string[] {
  return (Object.keys(SETTINGS) as (keyof DesignedMission)[])
    .filter((field) => (field === "launchWindowDays" ? mission[field] != null : mission[field]))
    .map((field) => SETTINGS[field]);
}

export function isDesigned(mission: Mission): boolean {
  return designedSettings(mission).length > 0;
}

/** The benchmark's leg optimiser knows none of these settings, and would give a wrong value in silence. */
export function requireBenchmarkMission(
  { name, mission }: { name: string; mission: Mission },
  objective: string,
): void {
  if (!isDesigned(mission)) return;
  throw new ArpError(
    "BAD_USER_INPUT",
    `The objective ${objective} cannot honour the settings of ${quote(name)}: ${designedSettings(mission).join(", ")}. ` +
      "Plan it with free timing.",
    "objective",
  );
}

export function earthOf(mission: Mission): Elements {
  return mission.realEarth ? REAL_EARTH : EARTH;
}

/** The bounds on one of a tour's times, which are each leg's wait and transit in turn. */
export function timeBounds(mission: Mission, index: number): readonly [lowDays: number, highDays: number] {
  if (index % 2 === 1) return [mission.minTransitDays, mission.maxTransitDays];
  if (index === 0 && mission.launchWindowDays != null) return [0, mission.launchWindowDays];
  return [mission.minWaitDays, mission.maxWaitDays];
}

/** The legs of a tour of `size` asteroids. */
export function legCount(mission: Mission, size: number): number {
  return mission.returnToEarth ? size + 1 : size;
}

/** Where each leg ends. */
export function destinationsOf(mission: Mission, tour: Tour): Tour {
  return mission.returnToEarth ? [...tour, FROM_EARTH] : tour;
}

export function shortestFlightDays(mission: Mission, size: number): number {
  const legs = legCount(mission, size);
  return (legs - 1) * mission.minWaitDays + legs * mission.minTransitDays;
}

export function shortestTourDays(mission: Mission, size: number): number {
  return timeBounds(mission, 0)[0] + shortestFlightDays(mission, size);
}

export function longestTourDays(mission: Mission, size: number): number {
  const [legs, closingDay] = [legCount(mission, size), timeBounds(mission, 0)[1]];
  const days = closingDay + (legs - 1) * mission.maxWaitDays + legs * mission.maxTransitDays;
  return Math.min(days, mission.maxDays ?? Infinity, closingDay + (mission.maxFlightDays ?? Infinity));
}

/** Refuses a deadline or a longest flight that no tour of `size` asteroids can meet. */
export function checkDeadline(mission: Mission, size: number): void {
  const visits = `${size} ${size === 1 ? "visit" : "visits"}${mission.returnToEarth ? " and the return" : ""}`;
  for (const [field, name, days] of [
    ["maxDays", "deadline", shortestTourDays(mission, size)],
    ["maxFlightDays", "longest flight", shortestFlightDays(mission, size)],
  ] as const) {
    if (days <= (mission[field] ?? Infinity)) continue;
    throw new ArpError(
      "BAD_USER_INPUT",
      `The ${name} of ${mission[field]} days cannot be met: with the shortest stay (${mission.minWaitDays} days) and ` +
        `the shortest transit (${mission.minTransitDays}), ${visits} ${legCount(mission, size) === 1 ? "takes" : "take"} ${days} days. ` +
        "Allow more days, shorten those, or visit fewer.",
      field,
    );
  }
}

/** The last day to leave a body that was reached on `day`, before it carries the craft too near the Sun. */
export function lastSafeDay(mission: Mission, body: Elements, day: number): number {
  const { aAu, e, meanAnomalyDeg, epochMjd } = body;
  const limitAu = mission.minSunDistanceAu ?? 0;
  if (aAu * (1 - e) >= limitAu) return Infinity;
  if (aAu * (1 + e) <= limitAu) return -Infinity;
  const aKm = aAu * KM_PER_AU;
  const turnsPerDay = (Math.sqrt(SUN_MU_KM3_PER_S2 / aKm) * SECONDS_PER_DAY) / (2 * Math.PI * aKm);
  const cosE = (1 - limitAu / aAu) / e;
  const turnsInside = (acos(cosE) - e * Math.sqrt(1 - cosE * cosE)) / (2 * Math.PI);
  const turns = meanAnomalyDeg / 360 + turnsPerDay * (mission.startMjd + day - epochMjd);
  return day + (Math.ceil(turns - turnsInside) - turnsInside - turns) / turnsPerDay;
}

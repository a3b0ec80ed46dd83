import { ArpError, quote } from "../errors.ts";
import { checkRange, MJD_RANGE, type Range } from "./asteroid.ts";
import { DEFAULT_ENTRY_SPEED_KM_PER_S, SLOWEST_ENTRY_KM_PER_S } from "./earth-burns.ts";
import { BENCHMARK_MISSION, ORBITS, type DesignedMission, type Mission } from "./instance.ts";

/** A Julian century. */
const MAX_PHASE_DAYS = 36_525;
const WAIT_RANGE: Range = [0, MAX_PHASE_DAYS, " days"];
/** The cost of a transfer grows without bound as its duration nears zero. */
const TRANSIT_RANGE: Range = [0.1, MAX_PHASE_DAYS, " days"];

type Ranges<Field extends string> = Record<Field, readonly [label: string, range: Range]>;

const RANGES: Ranges<Exclude<keyof Mission, keyof DesignedMission>> = {
  startMjd: ["The start", MJD_RANGE],
  minWaitDays: ["The shortest wait", WAIT_RANGE],
  maxWaitDays: ["The longest wait", WAIT_RANGE],
  minTransitDays: ["The shortest transit", TRANSIT_RANGE],
  maxTransitDays: ["The longest transit", TRANSIT_RANGE],
  timePriceKmPerSPerDay: ["The price of time", [0, 100, " km/s per day"]],
};

const DESIGN_RANGES: Ranges<Exclude<keyof DesignedMission, "realEarth" | "orbits" | "returnToEarth">> = {
  launchWindowDays: ["The launch window", WAIT_RANGE],
  launchSpeedKmPerS: ["The launch speed", [0, 100, " km/s"]],
  parkingOrbitKm: ["The height of the parking orbit", [100, 100_000, " km"]],
  entrySpeedKmPerS: [
    "The entry speed",
    [SLOWEST_ENTRY_KM_PER_S, 100, " km/s, since a fall from rest is that fast"],
  ],
  maxFlightDays: ["The longest flight", [1, 10 * MAX_PHASE_DAYS, " days from the launch"]],
  dryMassKg: ["The dry mass", [0.001, 1e9, " kg"]],
  specificImpulseS: ["The specific impulse", [10, 100_000, " s"]],
  maxRevolutions: ["The number of revolutions", [0, 20, ""]],
  maxDays: ["The deadline", [0.1, 10 * MAX_PHASE_DAYS, " days from the start"]],
  minSunDistanceAu: ["The least distance from the Sun", [0, 0.98, " au, since Earth itself comes that near"]],
};

export const MISSION_NUMBERS = Object.keys({ ...RANGES, ...DESIGN_RANGES });

/** Null is how GraphQL leaves a field out. */
export type PartialMission = { readonly [Field in keyof Mission]?: Mission[Field] | null };

/**
 * Fills what is missing with the defaults, and leaves out those that change nothing, so that a mission has
 * one form and one fingerprint. A refusal's `field` is the property at fault.
 */
export function checkMission(partial: PartialMission = {}, defaults: Mission = BENCHMARK_MISSION): Mission {
  const mission = { ...BENCHMARK_MISSION };
  for (const field of Object.keys(RANGES) as (keyof typeof RANGES)[]) {
    mission[field] = partial[field] ?? defaults[field];
    checkRange(field, mission[field], ...RANGES[field]);
  }
  for (const phase of ["Wait", "Transit"] as const) {
    const [low, high] = [`min${phase}Days`, `max${phase}Days`] as const;
    if (mission[low] <= mission[high]) continue;
    throw new ArpError(
      "BAD_USER_INPUT",
      `${RANGES[low][0]}, ${mission[low]} days, is above the longest, ${mission[high]} days.`,
      partial[high] == null ? low : high,
    );
  }
  for (const field of Object.keys(DESIGN_RANGES) as (keyof typeof DESIGN_RANGES)[]) {
    const value = partial[field] ?? defaults[field];
    if (value == null) continue;
    checkRange(field, value, ...DESIGN_RANGES[field]);
    if (value > 0 || field === "launchWindowDays") mission[field] = value;
  }
  if (!Number.isInteger(mission.maxRevolutions ?? 0)) {
    const message = `The number of revolutions is ${mission.maxRevolutions}, but must be whole.`;
    throw new ArpError("BAD_USER_INPUT", message, "maxRevolutions");
  }
  if (typeof (partial.returnToEarth ?? false) !== "boolean")
    throw new ArpError("BAD_USER_INPUT", "The return to Earth must be true or false.", "returnToEarth");
  if (partial.returnToEarth) {
    mission.returnToEarth = true;
    mission.entrySpeedKmPerS ??= DEFAULT_ENTRY_SPEED_KM_PER_S;
  }
  refuseContradictions(mission);
  if (partial.realEarth ?? defaults.realEarth) mission.realEarth = true;
  const orbits = partial.orbits ?? "kepler";
  const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "orbits");
  if (!ORBITS.includes(orbits))
    throw refuse(`The orbits must be ${ORBITS.join(" or ")}, not ${quote(String(orbits))}.`);
  if (orbits === "kepler") return mission;
  if (partial.realEarth === false)
    throw refuse("Among the planets, Earth is the real one. Leave out realEarth.");
  return { ...mission, realEarth: true, orbits };
}

function refuseContradictions(mission: Mission): void {
  const refuse = (field: keyof Mission, message: string): never => {
    throw new ArpError("BAD_USER_INPUT", message, field);
  };
  if (mission.parkingOrbitKm && mission.launchSpeedKmPerS)
    refuse(
      "parkingOrbitKm",
      "A parking orbit and a launch speed are two ways to leave Earth. Give only one.",
    );
  if (mission.entrySpeedKmPerS && !mission.returnToEarth)
    refuse("entrySpeedKmPerS", "An entry speed needs a return to Earth. Ask for one, or leave it out.");
  if (!mission.dryMassKg !== !mission.specificImpulseS)
    refuse(
      mission.dryMassKg ? "specificImpulseS" : "dryMassKg",
      "The propellant needs both a dry mass and a specific impulse. Give both, or neither.",
    );
}

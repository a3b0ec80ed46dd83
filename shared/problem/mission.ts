import { ArpError } from "../errors.ts";
import { checkRange, MJD_RANGE, type Range } from "./asteroid.ts";
import { BENCHMARK_MISSION, type Mission } from "./instance.ts";

/** A Julian century. */
const MAX_PHASE_DAYS = 36_525;
const WAIT_RANGE: Range = [0, MAX_PHASE_DAYS, " days"];
/** The cost of a transfer grows without bound as its duration nears zero. */
const TRANSIT_RANGE: Range = [0.1, MAX_PHASE_DAYS, " days"];

const RANGES: Record<keyof Mission, readonly [label: string, range: Range]> = {
  startMjd: ["The start", MJD_RANGE],
  minWaitDays: ["The shortest wait", WAIT_RANGE],
  maxWaitDays: ["The longest wait", WAIT_RANGE],
  minTransitDays: ["The shortest transit", TRANSIT_RANGE],
  maxTransitDays: ["The longest transit", TRANSIT_RANGE],
  timePriceKmPerSPerDay: ["The price of time", [0, 100, " km/s per day"]],
};

/** Null is how GraphQL leaves a field out. */
export type PartialMission = { readonly [Field in keyof Mission]?: number | null };

/** Fills what is missing with the benchmark's settings. A refusal's `field` is the property at fault. */
export function checkMission(partial: PartialMission = {}): Mission {
  const mission = { ...BENCHMARK_MISSION };
  for (const field of Object.keys(RANGES) as (keyof Mission)[]) {
    mission[field] = partial[field] ?? mission[field];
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
  return mission;
}

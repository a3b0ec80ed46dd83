/** By the field of the mission: its flag, its unit and its meaning. */
export const SETTINGS = {
  maxDays: ["--max-days", "days", "the deadline for the last arrival, from the start"],
  launchWindowDays: ["--launch-window", "days", "how long after the start the craft may leave"],
  launchSpeedKmPerS: ["--launch-speed", "km/s", "how much of the first burn the launcher gives"],
  minWaitDays: ["--min-wait", "days", "the shortest stay at an asteroid"],
  maxWaitDays: ["--max-wait", "days", "the longest stay at an asteroid"],
  minTransitDays: ["--min-transit", "days", "the shortest transit"],
  maxTransitDays: ["--max-transit", "days", "the longest transit"],
  maxRevolutions: ["--revolutions", "count", "the most full turns round the Sun in one transit"],
  minSunDistanceAu: ["--min-sun-distance", "au", "how near the Sun the craft may come"],
  timePriceKmPerSPerDay: ["--time-price", "km/s", "what a day costs"],
} as const;
export const FLAGS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(SETTINGS).map(([field, [flag]]) => [field, flag])),
  startMjd: "--start",
  visit: "--visit",
  include: "--include",
  targets: "--target",
  maxH: "--max-h",
  maxUncertainty: "--max-uncertainty",
  orbits: "--orbits",
};

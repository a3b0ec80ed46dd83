/** By the field of the mission: its flag, its unit and its meaning. */
export const SETTINGS = {
  maxDays: ["--max-days", "days", "the deadline for the last arrival, from the start"],
  maxFlightDays: ["--max-flight-days", "days", "the longest flight, from the launch to the last arrival"],
  launchWindowDays: ["--launch-window", "days", "how long after the start the craft may leave"],
  launchSpeedKmPerS: ["--launch-speed", "km/s", "how much of v∞ the launcher gives"],
  parkingOrbitKm: ["--parking-orbit", "km", "count the burn from a circular orbit at this height"],
  entrySpeedKmPerS: ["--entry-speed", "km/s", "with --return, the fastest entry into the atmosphere"],
  minWaitDays: ["--min-wait", "days", "the shortest stay at an asteroid"],
  maxWaitDays: ["--max-wait", "days", "the longest stay at an asteroid"],
  minTransitDays: ["--min-transit", "days", "the shortest transit"],
  maxTransitDays: ["--max-transit", "days", "the longest transit"],
  maxRevolutions: ["--revolutions", "count", "the most full turns round the Sun in one transit"],
  minSunDistanceAu: ["--min-sun-distance", "au", "how near the Sun the craft may come"],
  timePriceKmPerSPerDay: ["--time-price", "km/s", "what a day costs"],
  dryMassKg: ["--dry-mass", "kg", "the craft's mass after its last burn, to show the propellant"],
  specificImpulseS: ["--isp", "seconds", "the specific impulse of its engine"],
} as const;
export const FLAGS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(SETTINGS).map(([field, [flag]]) => [field, flag])),
  startMjd: "--start",
  alternatives: "--alternatives",
  visit: "--visit",
  include: "--include",
  targets: "--target",
  maxH: "--max-h",
  maxUncertainty: "--max-uncertainty",
  orbits: "--orbits",
};

// A tour can be far from every limit and still be held back by one, since a better valley may lie beyond it.
import { Bodies, visitAll } from "../dates/candidates/bodies.ts";
import { findTours } from "../dates/find-tours.ts";
import { itinerary, type Itinerary } from "../itinerary/itinerary.ts";
import { isIntegrated, outsidePlanetsSpan } from "../problem/ephemeris.ts";
import type { Instance } from "../problem/instance.ts";
import type { Solution } from "../problem/tour.ts";
import { DESIGN_DEFAULTS } from "./settings.ts";

/** Beyond this, trying the limits would add seconds to the search. */
const MAX_TARGETS = 12;
const WORK_PER_TARGET = 12;
const LEAST_WORK = 16;
/** A gain is worth a word if it is above both. */
const [LEAST_GAIN_KM_PER_S, LEAST_GAIN_SHARE] = [0.1, 0.05];

/** For each default that is tried: its name, the looser value, and how much of it a tour uses. */
export const LOOSER = {
  launchWindowDays: ["the launch window", 3650, ({ legs }) => [legs[0].waitDays]],
  maxTransitDays: ["the longest transit", 1500, ({ legs }) => legs.map((leg) => leg.transitDays)],
  maxWaitDays: ["the longest stay", 1500, ({ legs }) => legs.slice(1).map((leg) => leg.waitDays)],
  maxRevolutions: ["the number of revolutions", 5, ({ legs }) => legs.map((leg) => leg.revolutions ?? 0)],
} as const satisfies Record<
  string,
  readonly [name: string, value: number, used: (flown: Itinerary) => number[]]
>;

export interface LooserLimit {
  readonly setting: keyof typeof LOOSER;
  readonly limit: number;
  /** Of a tour of the same targets that was found with it. A full search may do better still. */
  readonly deltaVKmPerS: number;
}

/** Searches the tour's dates again with one default eased at a time, by a fixed amount of work. The best come first. */
export function findLooserLimits(
  instance: Instance,
  best: Solution,
  shouldStop?: () => boolean,
): LooserLimit[] {
  const size = best.tour.length;
  const toBeat = best.value - Math.max(LEAST_GAIN_KM_PER_S, LEAST_GAIN_SHARE * best.value);
  const settings = (Object.keys(LOOSER) as LooserLimit["setting"][]).filter(
    (setting) =>
      instance.mission[setting] === DESIGN_DEFAULTS[setting] &&
      (best.legs.length > 1 || setting !== "maxWaitDays"),
  );
  if (size > MAX_TARGETS || toBeat <= 0) return [];
  const found = settings.flatMap((setting) => {
    const [, limit, used] = LOOSER[setting];
    const mission = { ...instance.mission, [setting]: limit };
    if (isIntegrated(mission) && outsidePlanetsSpan(mission, size, [])) return [];
    const eased = { ...instance, mission };
    const work = LEAST_WORK + WORK_PER_TARGET * size;
    const { tours } = findTours(
      { ...visitAll(Bodies.of(eased)), start: best },
      { seconds: 1, seed: 1, work },
      { shouldStop },
    );
    const flown = itinerary(eased, tours[0]);
    // Otherwise the gain comes from the longer search, and not from the limit.
    const needsIt = Math.max(...used(flown)) > DESIGN_DEFAULTS[setting];
    return needsIt && flown.value < toBeat ? [{ setting, limit, deltaVKmPerS: flown.deltaVKmPerS }] : [];
  });
  return found.sort((a, b) => a.deltaVKmPerS - b.deltaVKmPerS);
}

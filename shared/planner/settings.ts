import { ArpError, withField } from "../errors.ts";
import { formatCount } from "../limits.ts";
import { checkTour, type Solution } from "../problem/tour.ts";
import { checkSearchSettings, type SearchSettings } from "../search/settings.ts";

/** Each further asteroid multiplies the time of a proof by five or more. */
export const MAX_EXACT_SIZE = 12;

export interface PlanSettings extends SearchSettings {
  /** Choose all waits and transits together, which is an objective of its own. */
  readonly freeTiming?: boolean;
  /** Prove the optimum of the benchmark objective. */
  readonly exact?: boolean;
  /** Keep this order and improve its times. It implies free timing. */
  readonly retime?: Solution;
}

export function checkPlanSettings(size: number, settings: PlanSettings, legCount = size): void {
  const { freeTiming, exact, retime } = settings;
  checkSearchSettings(settings);
  if (retime) withField("retime", () => checkSolution(retime, size, legCount));
  if (exact && (freeTiming || retime)) {
    throw new ArpError(
      "BAD_USER_INPUT",
      "Only the benchmark objective can be solved exactly. Ask for a proof or for free timing, not both.",
      "exact",
    );
  }
  if (exact && size > MAX_EXACT_SIZE) {
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `The exact solver takes at most ${MAX_EXACT_SIZE} asteroids, and this instance has ${formatCount(size)}. ` +
        "Plan without it for a good tour with no proof.",
      "exact",
    );
  }
}

function checkSolution({ tour, legs }: Solution, size: number, legCount: number): void {
  checkTour(tour, size);
  if (legs.length === legCount && legs.every((leg) => Number.isFinite(leg.waitDays + leg.transitDays)))
    return;
  throw new ArpError("INVALID_TOUR", "A tour to retime needs a wait and a transit for each of its legs.");
}

import { withField } from "../errors.ts";
import { itinerary } from "../itinerary/itinerary.ts";
import type { Ending, PlanHooks } from "../search/run-search.ts";
import { Bodies } from "../dates/candidates/bodies.ts";
import { findTours } from "../dates/find-tours.ts";
import type { TourState } from "../dates/tour-record.ts";
import type { JobRunner } from "../search/job.ts";
import { checkSearchSettings, type SearchSettings } from "../search/settings.ts";
import type { Asteroid } from "../problem/instance.ts";
import { asteroidAt } from "../problem/packed-asteroids.ts";
import type { Solution } from "../problem/tour.ts";
import { bindingSettings, tourWarnings } from "./advice.ts";
import type { DesignProblem } from "./design-problem.ts";
import { headline, type Headline } from "./headline.ts";

/** A tour is no alternative if it costs more than this many times the best, plus 1 km/s. */
const DEAREST_ALTERNATIVE = 2;

/** A tour of an instance of its own. */
export interface DesignedTour extends Solution, Headline {
  /** The chosen asteroids, in the order of the candidates. `tour` holds positions in this list. */
  readonly asteroids: readonly Asteroid[];
  /** Their rows in the file or catalogue, counted from 1, in visiting order. */
  readonly rows: readonly number[];
  readonly limitedBy: readonly string[];
  readonly warnings: readonly string[];
}

/** The result is a pure function of the problem, the seed and the work done. `threads` only add speed. */
export function design(
  { asteroids, mission, visit, required }: DesignProblem,
  settings: SearchSettings,
  hooks: PlanHooks<TourState> = {},
  threads?: { bodies: Bodies; runJob: JobRunner },
): TourState & Ending {
  checkSearchSettings(settings);
  const goal = { bodies: threads?.bodies ?? new Bodies(asteroids, mission), visit, required };
  return withField("mission", () => findTours(goal, settings, hooks, threads?.runJob));
}

/** The best tour and its alternatives. */
export function designedTours(problem: DesignProblem, { tours }: TourState): DesignedTour[] {
  const { mission } = problem;
  return tours
    .filter(({ value }) => value <= DEAREST_ALTERNATIVE * tours[0].value + 1)
    .map(({ value, tour, legs }) => {
      const places = tour.toSorted((a, b) => a - b);
      const asteroids = places.map((place) => asteroidAt(problem.asteroids, place));
      const solution = { value, tour: tour.map((place) => places.indexOf(place)), legs };
      return {
        ...solution,
        ...headline(itinerary({ name: "", asteroids, mission }, solution)),
        asteroids,
        rows: tour.map((place) => problem.rows[place]),
        limitedBy: bindingSettings({ mission, asteroids }, legs),
        warnings: tourWarnings({ mission, asteroids }, legs),
      };
    });
}

import { withField } from "../errors.ts";
import { formatCount } from "../limits.ts";
import { itinerary } from "../itinerary/itinerary.ts";
import type { Ending, PlanHooks } from "../search/run-search.ts";
import { Bodies } from "../dates/candidates/bodies.ts";
import { findTours } from "../dates/find-tours.ts";
import type { TourState } from "../dates/tour-record.ts";
import type { JobRunner } from "../search/job.ts";
import { checkSearchSettings, type SearchSettings } from "../search/settings.ts";
import { elementsOn } from "../problem/ephemeris.ts";
import type { Asteroid } from "../problem/instance.ts";
import { asteroidAt } from "../problem/packed-asteroids.ts";
import type { Solution } from "../problem/tour.ts";
import { bindingSettings, launchNotes, tourWarnings } from "./advice.ts";
import type { DesignProblem } from "./design-problem.ts";
import { headline, type Headline } from "./headline.ts";
import { findLooserLimits, LOOSER, type LooserLimit } from "./looser-limits.ts";
import { orbitWarnings } from "./orbit-warnings.ts";
import { findShorterFlights, type ShorterFlight } from "./shorter-flights.ts";
import { visitedTargets } from "./visited-targets.ts";

/** A tour is no alternative if it costs more than this many times the best, plus 1 km/s. */
const DEAREST_ALTERNATIVE = 2;

const UNSEARCHED_WARNING =
  "The search ended before its first pass did, so this is only the tour that it began with. Give it more time.";

/** A tour of an instance of its own. */
export interface DesignedTour extends Solution, Headline {
  /** The chosen asteroids, in the order of the candidates. `tour` holds positions in this list. */
  readonly asteroids: readonly Asteroid[];
  /** Their rows in the file or catalogue, counted from 1, in visiting order. */
  readonly rows: readonly number[];
  readonly limitedBy: readonly string[];
  readonly warnings: readonly string[];
  /** For the best tour of a search that has ended. */
  readonly looserLimits?: readonly LooserLimit[];
  /** The same, if the flight is limited. */
  readonly shorterFlights?: readonly ShorterFlight[];
}

/** A search reports the same tours many times. */
const described = new WeakMap<Solution, DesignedTour>();

/** The result is a pure function of the problem, the seed and the work done. `threads` only add speed. */
export function design(
  { asteroids, mission, visit, required, alternatives }: DesignProblem,
  settings: SearchSettings,
  hooks: PlanHooks<TourState> = {},
  threads?: { bodies: Bodies; runJob: JobRunner },
): TourState & Ending {
  checkSearchSettings(settings);
  const goal = { bodies: threads?.bodies ?? new Bodies(asteroids, mission), visit, required, alternatives };
  return withField("mission", () => findTours(goal, settings, hooks, threads?.runJob));
}

/** The best tour and its alternatives. */
export function designedTours(problem: DesignProblem, { tours, hasEndedPass }: TourState): DesignedTour[] {
  return tours
    .filter(({ value }) => problem.alternatives != null || value <= DEAREST_ALTERNATIVE * tours[0].value + 1)
    .map((found) => {
      const tour = described.get(found) ?? describeTour(problem, found);
      described.set(found, tour);
      return hasEndedPass
        ? tour
        : { ...tour, limitedBy: [], warnings: [...tour.warnings, UNSEARCHED_WARNING] };
    });
}

/** As `designedTours`, once the search has ended. Unless it was stopped, other limits are tried for the best tour. */
export function finalTours(
  problem: DesignProblem,
  result: TourState & Ending,
  shouldStop?: () => boolean,
): DesignedTour[] {
  const [best, ...alternatives] = designedTours(problem, result);
  const instance = { name: "", asteroids: best.asteroids, mission: problem.mission };
  const looserLimits =
    result.stopped || !result.hasEndedPass ? [] : findLooserLimits(instance, best, shouldStop);
  const limitedBy = [
    ...new Set([...best.limitedBy, ...looserLimits.map(({ setting }) => LOOSER[setting][0])]),
  ];
  const hasFront = problem.mission.maxFlightDays && !result.stopped && result.hasEndedPass;
  const front = hasFront && { shorterFlights: findShorterFlights(problem, result.tours, shouldStop) };
  return [{ ...best, limitedBy, looserLimits, ...front }, ...alternatives];
}

/** The problem's notes, how far a survey has come, and the repeated rows of the bodies that a tour visits. */
export function notesOn(
  problem: DesignProblem,
  tour: DesignedTour | undefined,
  { surveyed }: Pick<TourState, "surveyed">,
): string[] {
  const { repeatedRows, rows, required } = problem;
  const notes = [...problem.notes, ...launchNotes(problem.mission)];
  if (surveyed > 0 && surveyed < rows.length && required.length === 0)
    notes.push(
      `The search has tried ${formatCount(surveyed)} of the ${formatCount(rows.length)} bodies, those that look easiest to reach first. More time tries more.`,
    );
  const repeats = (tour ? visitedTargets(tour) : []).flatMap(({ name, row }) =>
    (repeatedRows.get(row) ?? []).map(
      (again) => `Row ${again} is the same body as row ${row}, ${name}, and is left out`,
    ),
  );
  const others =
    repeats.length > 1
      ? `, as ${repeats.length > 2 ? `are ${repeats.length - 1} other repeats` : "is one other repeat"} of these targets`
      : "";
  return repeats.length > 0 ? [...notes, `${repeats[0]}${others}.`] : notes;
}

function describeTour(problem: DesignProblem, { value, tour, legs }: Solution): DesignedTour {
  const { mission, statesUncertainty } = problem;
  const places = tour.toSorted((a, b) => a - b);
  const asteroids = places.map((place) => asteroidAt(problem.asteroids, place));
  const solution = { value, tour: tour.map((place) => places.indexOf(place)), legs };
  const flown = itinerary({ name: "", asteroids, mission }, solution);
  const targets = solution.tour.map((position) => asteroids[position]);
  const orbits = targets.map((target, leg) => ({
    ...target,
    ...elementsOn(mission, target, flown.legs[leg].arrival.day),
  }));
  return {
    ...solution,
    ...headline(flown),
    asteroids,
    rows: tour.map((place) => problem.rows[place]),
    limitedBy: bindingSettings({ mission, asteroids: orbits }, legs),
    warnings: [
      ...tourWarnings({ mission, asteroids: orbits }, flown.legs),
      ...problem.warnings,
      ...orbitWarnings(mission, targets, flown, statesUncertainty),
    ],
  };
}

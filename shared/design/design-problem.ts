import { ArpError, quote, withField } from "../errors.ts";
import { checkInteger, formatCount, MAX_INSTANCE_SIZE } from "../limits.ts";
import { checkDeadline } from "../problem/designed-mission.ts";
import { isInPlanetsSpan } from "../problem/ephemeris.ts";
import type { Asteroid, Mission } from "../problem/instance.ts";
import { asteroidAt, elementsAt, isSameBodyAt, nameAt, propertiesAt } from "../problem/packed-asteroids.ts";
import { CandidateCollector, findCandidate, type Candidates } from "./candidates.ts";
import { chooseOrbits, type OrbitChoice } from "./choose-orbits.ts";
import { applyFilters, checkFilters, type Filters } from "./filters.ts";
import { describeAmbiguousRow, describeTargetsByRow, findTarget } from "./find-target.ts";
import { findRepeatedRows } from "./repeats.ts";

/** Whoever includes more rows than this knows that they are rows. */
const ROWS_CHECKED_FOR_NUMBERS = 12;

/** In the service, each becomes an instance and a run. */
export const MAX_ALTERNATIVES = 100;

export interface DesignRequest extends OrbitChoice, Filters {
  /** How many asteroids to choose. Without it, all, or with `targets` just the required ones. */
  readonly visit?: number | null;
  /** Those that must be among them: rows counted from 1, or names. */
  readonly include?: readonly (number | string)[] | null;
  /** More that must be among them: names, numbers or designations, and never rows. */
  readonly targets?: readonly string[] | null;
  /** How many tours to give beside the best, however dear. Without it, a few that are near the best. */
  readonly alternatives?: number | null;
}

/** A request that has passed every check, as plain data for a thread. */
export interface DesignProblem extends Candidates {
  readonly mission: Mission;
  readonly visit: number;
  readonly alternatives?: number | null;
  /** Places among the candidates. */
  readonly required: readonly number[];
  /** What was left out of the candidates, in words. */
  readonly notes: readonly string[];
  /** Those that hold for every tour. */
  readonly warnings: readonly string[];
  /** For a row whose body is listed again, the rows that were left out for that. */
  readonly repeatedRows: ReadonlyMap<number, readonly number[]>;
  /** Whether any row states its orbit's uncertainty, so that it says something when a row does not. */
  readonly statesUncertainty: boolean;
}

export function designProblem(all: Candidates, request: DesignRequest): DesignProblem {
  checkFilters(request);
  checkAlternatives(request);
  const { places, doubts } = findRequired(all, request);
  const requiredRows = places.map((place) => all.rows[place]);
  const placesIn = ({ rows }: Candidates): number[] => requiredRows.map((row) => rows.indexOf(row));

  const isChosen = request.visit == null && Boolean(request.targets?.length);
  const offered = isChosen ? keeping(all, (place) => places.includes(place)) : all;
  const { leftOut, notes } = applyFilters(offered, request, placesIn(offered));
  const filtered = leftOut.size > 0 ? keeping(offered, (place) => !leftOut.has(place)) : offered;
  const repeats = findRepeatedRows(filtered.asteroids, placesIn(filtered));
  const candidates = repeats.size > 0 ? keeping(filtered, (place) => !repeats.has(place)) : filtered;

  const { asteroids, rows } = candidates;
  const visit = checkRequest(request, rows.length, places.length, notes);
  const { mission, warnings } = chooseOrbits(request, visit, firstOutsideSpan(candidates));
  return {
    ...{ asteroids, rows, visit, mission, alternatives: request.alternatives },
    warnings: [...doubts, ...warnings],
    required: visit === rows.length ? [...rows.keys()] : placesIn(candidates),
    notes,
    repeatedRows: groupRepeats(filtered, repeats),
    statesUncertainty: all.rows.some(
      (_, place) => propertiesAt(all.asteroids, place).orbitUncertainty !== undefined,
    ),
  };
}

export function checkAlternatives({ alternatives }: Pick<DesignRequest, "alternatives">): void {
  checkInteger("alternatives", alternatives ?? 0, 0, MAX_ALTERNATIVES);
}

/** Gives the number of visits. */
export function checkRequest(
  { mission, visit: wanted }: DesignRequest,
  available: number,
  included: number,
  filterNotes: readonly string[] = [],
): number {
  const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "visit");
  if (wanted == null && available > MAX_INSTANCE_SIZE)
    throw refuse(
      `There are ${formatCount(available)} asteroids to choose from. Say how many to visit, such as 6.`,
    );
  const visit = wanted ?? available;
  checkInteger("visit", visit, 1, MAX_INSTANCE_SIZE);
  if (visit > available)
    throw refuse(
      [
        `${visit} visits need ${visit} different asteroids, but the choice is among ${available}. Visit fewer.`,
        ...filterNotes,
      ].join(" "),
    );
  if (visit < included)
    throw refuse(`${included} asteroids are required, so the visits cannot be only ${visit}.`);
  withField("mission", () => checkDeadline(mission, visit));
  return visit;
}

function findRequired(
  all: Candidates,
  { include, targets, isReal }: DesignRequest,
): { places: number[]; doubts: string[] } {
  const includedRows = [...new Set(include?.filter((item) => typeof item === "number"))];
  const doubts = (row: number): string[] =>
    includedRows.length > ROWS_CHECKED_FOR_NUMBERS ? [] : describeAmbiguousRow(all, row);
  const missing = includedRows.find((row) => !all.rows.includes(row));
  if (missing !== undefined) {
    const message = `Row ${missing} is required, but is not among the ${formatCount(all.rows.length)} rows to choose from.`;
    throw new ArpError("BAD_USER_INPUT", [message, ...doubts(missing)].join(" "), "include");
  }
  const included = (include ?? []).map((item) =>
    typeof item === "number" ? all.rows.indexOf(item) : findCandidate(all, item),
  );
  const named = (targets ?? []).map((name) => findTarget(all, name));
  const places = [...new Set([...included, ...named])];
  places.forEach((place, index) => {
    const twin = places.slice(0, index).find((other) => isSameBodyAt(all.asteroids, other, place));
    if (twin === undefined) return;
    const name = quote(nameAt(all.asteroids, twin));
    const message = `Rows ${all.rows[twin]} and ${all.rows[place]} are the same body, ${name}. Require only one of them.`;
    throw new ArpError("BAD_USER_INPUT", message, included.includes(place) ? "include" : "targets");
  });
  return {
    places,
    doubts: [...includedRows.flatMap(doubts), ...describeTargetsByRow(all, isReal ? named : [])],
  };
}

function keeping({ asteroids, rows }: Candidates, isKept: (place: number) => boolean): Candidates {
  const collector = new CandidateCollector();
  rows.forEach((row, place) => {
    if (isKept(place)) collector.add(asteroidAt(asteroids, place), row);
  });
  return collector.finish(Infinity);
}

function firstOutsideSpan({ asteroids, rows }: Candidates): Asteroid[] {
  const place = rows.findIndex((_, at) => !isInPlanetsSpan(elementsAt(asteroids, at).epochMjd));
  return place < 0 ? [] : [asteroidAt(asteroids, place)];
}

function groupRepeats({ rows }: Candidates, repeats: ReadonlyMap<number, number>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const again of repeats.keys()) {
    let kept = again;
    while (repeats.has(kept)) kept = repeats.get(kept) as number;
    const group = groups.get(rows[kept]);
    if (group) group.push(rows[again]);
    else groups.set(rows[kept], [rows[again]]);
  }
  return groups;
}

import { ArpError, withField } from "../errors.ts";
import { checkInteger, formatCount, MAX_INSTANCE_SIZE } from "../limits.ts";
import { checkDeadline } from "../problem/designed-mission.ts";
import type { Mission } from "../problem/instance.ts";
import { asteroidAt, isSameBodyAt } from "../problem/packed-asteroids.ts";
import { CandidateCollector, findCandidate, type Candidates } from "./candidates.ts";
import { findRepeatedRows } from "./repeats.ts";

export interface DesignRequest {
  readonly mission: Mission;
  /** How many asteroids to choose. Without it, all. */
  readonly visit?: number | null;
  /** Those that must be among them: rows counted from 1, or names. */
  readonly include?: readonly (number | string)[] | null;
}

/** A request that has passed every check, as plain data for a thread. */
export interface DesignProblem extends Candidates {
  readonly mission: Mission;
  readonly visit: number;
  /** Places among the candidates. */
  readonly required: readonly number[];
  /** What was left out of the candidates, in words. */
  readonly notes: readonly string[];
}

export function designProblem(all: Candidates, request: DesignRequest): DesignProblem {
  const { mission, include } = request;
  const included = [...new Set(include?.map((item) => findCandidate(all, item)))];
  checkDistinctBodies(all, included);
  const repeats = findRepeatedRows(all.asteroids, included);
  const { asteroids, rows } = repeats.size > 0 ? without(all, repeats) : all;
  const visit = checkRequest(request, rows.length, included.length);
  const required =
    visit === rows.length ? [...rows.keys()] : included.map((place) => rows.indexOf(all.rows[place]));
  return { asteroids, rows, mission, visit, required, notes: describeRepeats(all, repeats) };
}

/** Gives the number of visits. */
export function checkRequest(
  { mission, visit: wanted }: DesignRequest,
  available: number,
  included: number,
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
      `${visit} visits need ${visit} different asteroids, but the choice is among ${available}. Visit fewer.`,
    );
  if (visit < included)
    throw refuse(`${included} asteroids are required, so the visits cannot be only ${visit}.`);
  withField("mission", () => checkDeadline(mission, visit));
  return visit;
}

function checkDistinctBodies({ asteroids, rows }: Candidates, places: readonly number[]): void {
  places.forEach((place, index) => {
    const twin = places.slice(0, index).find((other) => isSameBodyAt(asteroids, other, place));
    if (twin === undefined) return;
    const message = `Rows ${rows[twin]} and ${rows[place]} are the same body. Require only one of them.`;
    throw new ArpError("BAD_USER_INPUT", message, "include");
  });
}

function without({ asteroids, rows }: Candidates, repeats: ReadonlyMap<number, number>): Candidates {
  const collector = new CandidateCollector();
  rows.forEach((row, place) => {
    if (!repeats.has(place)) collector.add(asteroidAt(asteroids, place), row);
  });
  return collector.finish(Infinity);
}

function describeRepeats({ rows }: Candidates, repeats: ReadonlyMap<number, number>): string[] {
  if (repeats.size === 0) return [];
  const [[again, first]] = repeats;
  const others = repeats.size > 1 ? `, as are ${formatCount(repeats.size - 1)} other repeats` : "";
  return [`Row ${rows[again]} is the same body as row ${rows[first]} and is left out${others}.`];
}

import { ArpError, quote } from "../errors.ts";
import { formatCount } from "../limits.ts";
import type { Catalog } from "../problem/generator.ts";
import type { Asteroid } from "../problem/instance.ts";
import {
  AsteroidPacker,
  asteroidAt,
  isSameBodyAt,
  nameAt,
  type PackedAsteroids,
} from "../problem/packed-asteroids.ts";

const ROWS_NAMED = 5;

/** The asteroids that a design may choose from. */
export interface Candidates {
  readonly asteroids: PackedAsteroids;
  /** Each one's row in its file or catalogue, counted from 1. */
  readonly rows: readonly number[];
}

/** Takes the rows of a catalogue as they are read, and keeps those that are wanted. */
export class CandidateCollector {
  private readonly asteroids = new AsteroidPacker();
  private readonly rows: number[] = [];
  private readonly wanted: ReadonlySet<number> | undefined;

  constructor(wantedRows?: readonly number[] | null) {
    this.wanted = wantedRows ? new Set(wantedRows) : undefined;
  }

  add(asteroid: Asteroid, row: number): void {
    if (this.wanted && !this.wanted.has(row)) return;
    this.asteroids.add(asteroid);
    this.rows.push(row);
  }

  /** In the order in which the rows were asked for, as in an instance. */
  finish(lastRow: number): Candidates {
    const { asteroids, rows, wanted } = this;
    if (!wanted) return { asteroids, rows };
    const places = new Map(rows.map((row, place) => [row, place]));
    const ordered = new CandidateCollector();
    for (const row of wanted) {
      if (!(Number.isInteger(row) && row >= 1 && row <= lastRow))
        throw new ArpError("BAD_USER_INPUT", `There is no row ${row}: the last is row ${lastRow}.`, "rows");
      const place = places.get(row);
      if (place !== undefined) ordered.add(asteroidAt(asteroids, place), row);
    }
    if (ordered.rows.length > 0) return ordered.finish(lastRow);
    throw new ArpError("BAD_USER_INPUT", "None of the chosen rows can be read.", "rows");
  }
}

export function candidatesOf(catalog: Catalog, wantedRows?: readonly number[] | null): Candidates {
  const collector = new CandidateCollector(wantedRows);
  for (let row = 0; row < catalog.size; row++) collector.add(catalog.asteroid(row), row + 1);
  return collector.finish(catalog.size);
}

/** The place among the candidates of a name that is included. `Apophis` finds `99942 Apophis (2004 MN4)`. */
export function findCandidate({ asteroids, rows }: Candidates, wanted: string): number {
  const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "include");
  const words = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[\s()_]+/g, " ")
      .trim()} `;
  const key = words(wanted);
  const partial = [...rows.keys()].filter((place) => words(nameAt(asteroids, place)).includes(key));
  const whole = partial.filter((place) => words(nameAt(asteroids, place)) === key);
  const found = whole.length > 0 ? whole : partial;
  if (found.length === 0)
    throw refuse(
      `No asteroid to choose from is named ${quote(wanted)}. Give its row, or try it as a target.`,
    );
  if (found.every((place) => isSameBodyAt(asteroids, found[0], place))) return found[0];
  const named = found
    .slice(0, ROWS_NAMED)
    .map((place) => `${rows[place]} (${quote(nameAt(asteroids, place))})`);
  throw refuse(
    `${quote(wanted)} fits ${formatCount(found.length)} rows, such as ${named.join(", ")}. Give the row that you mean.`,
  );
}

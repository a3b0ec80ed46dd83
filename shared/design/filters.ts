import { ArpError, quote } from "../errors.ts";
import { formatCount } from "../limits.ts";
import { checkRange, MAGNITUDE_RANGE, UNCERTAINTY_RANGE } from "../problem/asteroid.ts";
import { nameAt, propertiesAt } from "../problem/packed-asteroids.ts";
import type { Candidates } from "./candidates.ts";

export interface Filters {
  /** Leave out bodies with a larger H, which are the smaller ones, and those with none. */
  readonly maxH?: number | null;
  /** Leave out orbits with a larger U, and those with none. */
  readonly maxUncertainty?: number | null;
}

const FILTERS = [
  { field: "maxH", property: "absoluteMagnitude", symbol: "H", range: MAGNITUDE_RANGE },
  { field: "maxUncertainty", property: "orbitUncertainty", symbol: "U", range: UNCERTAINTY_RANGE },
] as const;

export function checkFilters(filters: Filters): void {
  for (const { field, symbol, range } of FILTERS) {
    const limit = filters[field];
    if (limit != null) checkRange(field, limit, `The limit on ${symbol}`, range);
  }
}

/** The places that the filters leave out, which are never `required` ones, and what to say about them. */
export function applyFilters(
  { asteroids }: Candidates,
  filters: Filters,
  required: readonly number[],
): { leftOut: Set<number>; notes: string[] } {
  const [leftOut, kept] = [new Set<number>(), new Set(required)];
  const notes = FILTERS.flatMap(({ field, property, symbol }) => {
    const limit = filters[field];
    if (limit == null) return [];
    const before = asteroids.size - leftOut.size;
    const exceptions: string[] = [];
    let [above, unstated, isEverStated] = [0, 0, false];
    for (let place = 0; place < asteroids.size; place++) {
      const figure = propertiesAt(asteroids, place)[property] ?? undefined;
      isEverStated ||= figure !== undefined;
      if (leftOut.has(place) || (figure !== undefined && figure <= limit)) continue;
      if (kept.has(place)) {
        const fault = figure === undefined ? `no ${symbol} is stated` : `its ${symbol} is ${figure}`;
        exceptions.push(
          `${quote(nameAt(asteroids, place))} is kept because you asked for it, though ${fault}.`,
        );
        continue;
      }
      leftOut.add(place);
      if (figure === undefined) unstated++;
      else above++;
    }
    const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, field);
    if (!isEverStated && unstated > 0)
      throw refuse(
        `No row states ${symbol}. Drop the limit, or use a file that has it. A catalogue that arplab 0.2 stored must be added again.`,
      );
    const note =
      `The limit of ${limit} on ${symbol} left out ${formatCount(above + unstated)} of ${formatCount(before)} rows: ` +
      `${formatCount(above)} above it, and ${formatCount(unstated)} with no ${symbol} stated.`;
    if (leftOut.size === asteroids.size) throw refuse(`${note} Raise it.`);
    return [note, ...exceptions];
  });
  return { leftOut, notes };
}

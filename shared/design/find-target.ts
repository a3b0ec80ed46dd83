// Finds a body by what astronomers call it, however its catalogue writes that.
import { ArpError, quote } from "../errors.ts";
import { formatCount } from "../limits.ts";
import { isSameBodyAt, nameAt } from "../problem/packed-asteroids.ts";
import type { Candidates } from "./candidates.ts";

const ROWS_NAMED = 5;
/** What follows the year in a provisional designation, as in 2000 SG344 or 6344 P-L. */
const AFTER_YEAR = /^(?:[A-Z]{2}\d*|P-L|T-[123])$/;

/** Lower case, without accents, and with single spaces for all punctuation. */
function words(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/\p{M}|’/gu, "");
  return plain
    .toLowerCase()
    .replaceAll("'", "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function keyOf(text: string): string {
  return words(text)
    .replaceAll(" ", "")
    .replace(/^0+(?=\d)/, "");
}

/** `433 Eros (A898 PA)` is also 433, Eros and A898 PA, and `9P/Tempel 1` is also 9P and Tempel 1. */
function aliasesOf(name: string): string[] {
  const [, main = name, bracketed = ""] = /^(.+?)\s*\(([^()]+)\)$/.exec(name) ?? [];
  const [, number = "", rest = ""] = /^\(?(\d+)\)?[ _]+(.+)$/.exec(main) ?? [];
  const isProvisional = !main.startsWith("(") && number.length === 4 && AFTER_YEAR.test(rest);
  const [, comet = "", discoverer = ""] = /^(\d*[PCDXI](?:-[A-Z]+)?)\/(.+)$/.exec(main) ?? [];
  // JPL marks a fragment only at the end of its name, as in 73P/Schwassmann-Wachmann 3-B.
  const fragment = /-[A-Z]{1,2}$/.exec(discoverer)?.[0] ?? "";
  const parts = isProvisional ? [] : [number, rest];
  return [name, main, bracketed, ...parts, /^\d/.test(comet) ? comet + fragment : "", discoverer]
    .map(keyOf)
    .filter(Boolean);
}

/** The places of the candidates that are called so: by a whole name, number or designation, or else by some of its words. */
function placesCalled({ asteroids }: Candidates, wanted: string): number[] {
  const key = keyOf(wanted);
  const isNumber = /^\d+$/.test(key);
  // `433 Eros` is the body that a catalogue calls `433` or `Eros`.
  const ownAliases = aliasesOf(wanted.trim());
  const [whole, partial]: number[][] = [[], []];
  for (let place = 0; key !== "" && place < asteroids.size; place++) {
    const name = nameAt(asteroids, place);
    if (isNumber && !name.includes(key)) continue;
    const nameKey = keyOf(name);
    if (nameKey.includes(key) || key.includes(nameKey) || name.includes("/")) {
      if (aliasesOf(name).includes(key)) whole.push(place);
      else if (
        !isNumber &&
        (ownAliases.includes(nameKey) || ` ${words(name)} `.includes(` ${words(wanted)} `))
      )
        partial.push(place);
    }
  }
  return whole.length > 0 ? whole : partial;
}

/** The place among the candidates of a name, a number or a designation. It is never taken for a row. */
export function findTarget(candidates: Candidates, wanted: string): number {
  const { asteroids, rows } = candidates;
  const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "targets");
  const found = placesCalled(candidates, wanted);
  if (found.length === 0) {
    throw refuse(
      `No body is called ${quote(wanted)} in the ${formatCount(rows.length)} ${rows.length === 1 ? "row" : "rows"} to choose from. ` +
        `This catalogue has names such as ${quote(nameAt(asteroids, rows.length - 1))}.`,
    );
  }
  if (found.every((place) => isSameBodyAt(asteroids, found[0], place))) return found[0];
  const named = found
    .slice(0, ROWS_NAMED)
    .map((place) => `${quote(nameAt(asteroids, place))} (row ${rows[place]})`);
  throw refuse(
    `${quote(wanted)} fits ${formatCount(found.length)} rows, such as ${named.join(", ")}. Give the whole name, or include the row.`,
  );
}

/** Says so if a number that was given as a row is also another body's own number. */
export function describeAmbiguousRow(candidates: Candidates, row: number): string[] {
  const { asteroids, rows } = candidates;
  const [own, numbered] = [rows.indexOf(row), placesCalled(candidates, String(row))];
  if (numbered.length === 0 || numbered.includes(own)) return [];
  const other = quote(nameAt(asteroids, numbered[0]));
  const taken = own < 0 ? "" : `${row} was taken as a row, which holds ${quote(nameAt(asteroids, own))}. `;
  return [`${taken}If you mean ${other}, give ${row} as a target.`];
}

/** A file without names has its rows' numbers in their place, and a list of numbered asteroids may look the same. */
export function describeTargetsByRow({ asteroids, rows }: Candidates, places: readonly number[]): string[] {
  const isNamedByRow = (place: number): boolean => nameAt(asteroids, place) === String(rows[place]);
  if (places.length === 0 || ![...places, rows.length - 1].every(isNamedByRow)) return [];
  return [
    `This catalogue's names are its row numbers, so the target ${rows[places[0]]} is just that row. Check that it is the body that you mean.`,
  ];
}

/** As in `433,Apophis,2000 SG344`. */
export function parseTargetNames(text: string): string[] {
  const names = text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  if (names.length > 0) return names;
  throw new ArpError("BAD_USER_INPUT", "Give a name, a number or a designation.", "targets");
}

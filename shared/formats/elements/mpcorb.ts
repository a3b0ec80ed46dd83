// The Minor Planet Center's export format for minor-planet orbits, as in MPCORB.DAT.
import type { Asteroid } from "../../problem/instance.ts";
import { isFiller, looksLikeData, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { mapColumns } from "./columns.ts";
import { readAsteroid, type RowSource } from "./row.ts";

/** The first and the last character of each field, counted from 1. The perihelion comes before the node. */
const FIELDS: readonly (readonly [title: string, first: number, last: number])[] = [
  ["designation", 1, 7],
  ["epoch", 21, 25],
  ["M", 27, 35],
  ["peri", 38, 46],
  ["node", 49, 57],
  ["i", 60, 68],
  ["e", 71, 79],
  ["a", 93, 103],
  ["name", 167, 194],
];
const COLUMNS = mapColumns(FIELDS.map(([title]) => title));
const ELEMENTS = FIELDS.slice(1, -1);
/** A packed epoch, then the decimal points of M and of the perihelion. */
const SIGNATURE = /^.{19} [I-L]\d\d[1-9A-C][1-9A-V] [ \d]{3}\.[ \d]{10}\./;

/** Null unless a line of the head is a row in this format. */
export function mpcorbSource(head: readonly Line[]): RowSource<Line[]> | null {
  const first = head.find(({ text }) => SIGNATURE.test(text))?.number;
  if (first === undefined) return null;
  const freeTextEnd = head.findLast(({ number, text }) => number < first && /^-{5}/.test(text))?.number ?? 0;
  const isRow = ({ number, text }: Line): boolean =>
    number > freeTextEnd && !isFiller(text) && (number >= first || looksLikeData(text));
  return {
    format: "mpcorb",
    push: (lines) =>
      lines.filter(isRow).map((line) => ({ line: line.number, read: (row) => readLine(line, row) })),
  };
}

function readLine({ number, text }: Line, row: number): Asteroid {
  // A line that is cut or shifted would still give numbers, with digits missing.
  for (const [title, first, last] of ELEMENTS) {
    if (text.length >= last && text[first - 2] === " " && (text[last] ?? " ") === " ") continue;
    throw invalidFile(
      `Line ${number}, column "${title}": MPCORB has this value in characters ${first} to ${last}, ` +
        "but the line is cut or shifted. Copy it again with its spacing.",
    );
  }
  const cells = FIELDS.map(([, first, last]) => text.slice(first - 1, last).trim());
  return readAsteroid({ line: number, cells }, COLUMNS, row);
}

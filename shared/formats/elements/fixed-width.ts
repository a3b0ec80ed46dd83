import { isFiller, looksLikeData, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { mapColumns } from "./columns.ts";
import { byLines, type Format } from "./source.ts";

/** The first and the last character, counted from 1. */
type Field = readonly [title: string, first: number, last: number];

interface Layout {
  readonly format: string;
  /** What its publisher calls the file. */
  readonly fileName: string;
  /** Matches a row, and no line of any other format. */
  readonly signature: RegExp;
  readonly elements: readonly Field[];
  readonly names: readonly Field[];
  /** H and U, which may be blank. */
  readonly properties?: readonly Field[];
}

/** A format with each value at a fixed place in its line. Free text above a line of dashes is passed over. */
export function fixedWidth({
  format,
  fileName,
  signature,
  elements,
  names,
  properties = [],
}: Layout): Format {
  const fields = [...elements, ...names, ...properties];
  const columns = mapColumns(fields.map(([title]) => title));
  const isInField = (place: number): boolean =>
    elements.some(([, first, last]) => place >= first && place <= last);
  const gaps = elements.map(([, first, last]) => [first - 1, last + 1].filter((place) => !isInField(place)));

  function cellsOf({ number, text }: Line): string[] {
    // A line that is cut or shifted would still give numbers, with digits missing.
    elements.forEach(([title, first, last], at) => {
      if (text.length >= last && gaps[at].every((place) => (text[place - 1] ?? " ") === " ")) return;
      throw invalidFile(
        `Line ${number}, column "${title}": ${fileName} has this value in characters ${first} to ${last}, ` +
          "but the line is cut or shifted. Copy it again with its spacing.",
      );
    });
    return fields.map(([, first, last]) => text.slice(first - 1, last).trim());
  }

  return ({ lines: head }) => {
    const first = head.find(({ text }) => signature.test(text))?.number;
    if (first === undefined) return null;
    const freeTextEnd =
      head.findLast(({ number, text }) => number < first && /^-{5}/.test(text))?.number ?? 0;
    const isRow = ({ number, text }: Line): boolean =>
      number > freeTextEnd && !isFiller(text) && (number >= first || looksLikeData(text));
    return byLines({
      format,
      push: (lines) =>
        lines
          .filter(isRow)
          .map((line) => ({ line: line.number, cut: () => ({ cells: cellsOf(line), columns }) })),
    });
  };
}

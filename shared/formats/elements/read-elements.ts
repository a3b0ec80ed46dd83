import { ArpError } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { isFiller, LineSplitter, looksLikeData, withHead, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { findHeader, HEAD_LINES } from "../text/table.ts";
import { countElementColumns } from "./columns.ts";
import { DelimitedSource, findGtoc11Header } from "./delimited.ts";
import { isJson, MpcJsonSource } from "./mpc-json.ts";
import { mpcorbSource } from "./mpcorb.ts";
import type { ElementFormat, RowSource } from "./row.ts";

/** Room for a catalogue of all minor planets, about 1.5 million, to grow. */
const MAX_ELEMENT_ROWS = 5_000_000;
export const MAX_LISTED_SKIPS = 100;

export interface ElementOptions {
  readonly skipBadRows?: boolean;
  /** Stop after this row, for a preview or a choice of rows. */
  readonly lastRow?: number;
}

export interface ElementReport {
  readonly format: ElementFormat;
  /** The asteroids read. */
  readonly count: number;
  readonly skippedCount: number;
  /** The first `MAX_LISTED_SKIPS`. Each message starts with its line. */
  readonly skipped: readonly { readonly line: number; readonly message: string }[];
}

/**
 * Streams the asteroids of a file in any known format. `row` counts from 1 and counts skipped rows too, so a row
 * has the same number whatever the options. A refusal may come after some asteroids have been handed over.
 */
export async function readElements(
  chunks: AsyncIterable<string>,
  { skipBadRows = false, lastRow = Infinity }: ElementOptions,
  onAsteroid: (asteroid: Asteroid, row: number) => void | Promise<void>,
): Promise<ElementReport> {
  let source: RowSource<string> | undefined;
  let row = 0;
  let count = 0;
  const skipped: { line: number; message: string }[] = [];

  reading: for await (const chunk of withHead(chunks)) {
    source ??= isJson(chunk) ? new MpcJsonSource() : lineSource(chunk);
    for (const found of source.push(chunk)) {
      if (++row > MAX_ELEMENT_ROWS) {
        throw new ArpError(
          "LIMIT_EXCEEDED",
          `The file has more than ${formatCount(MAX_ELEMENT_ROWS)} rows. Split it.`,
        );
      }
      let asteroid: Asteroid | undefined;
      try {
        asteroid = found.read(row);
        count++;
      } catch (error) {
        if (!skipBadRows || !(error instanceof ArpError)) throw error;
        if (skipped.length < MAX_LISTED_SKIPS) skipped.push({ line: found.line, message: error.message });
      }
      const handling = asteroid && onAsteroid(asteroid, row);
      if (handling) await handling;
      if (row >= lastRow) break reading;
    }
  }
  if (row < lastRow) source?.end?.();
  if (source && count > 0) return { format: source.format, count, skippedCount: row - count, skipped };
  throw invalidFile(
    row > 0 ? `No row can be read. ${skipped[0].message}` : "The file lists no asteroid. Add a row for each.",
  );
}

function lineSource(head: string): RowSource<string> {
  const source = detect(new LineSplitter().push(head).slice(0, HEAD_LINES));
  const splitter = new LineSplitter();
  return {
    format: source.format,
    push: (chunk) => source.push(splitter.push(chunk)),
    end: () => source.end?.(),
  };
}

function detect(head: readonly Line[]): RowSource<Line[]> {
  // First, since the text that opens MPCORB.DAT has titles that would pass for a header.
  const mpcorb = mpcorbSource(head);
  if (mpcorb) return mpcorb;
  const header = findHeader(head, countElementColumns) ?? findGtoc11Header(head);
  if (header) return new DelimitedSource(header);

  if (head.every(({ text }) => isFiller(text)))
    throw invalidFile("The file is empty. Save or download it again.");
  const numbers = head.find(({ text }) => looksLikeData(text));
  const fault = numbers
    ? `Line ${numbers.number}: No known header says which number is which, and the node and the perihelion could be swapped.`
    : `No orbital elements were found in the first ${HEAD_LINES} lines.`;
  throw invalidFile(
    `${fault} Give a table under a header such as name,epoch,a,e,i,node,peri,ma, ` +
      "or a file from JPL's SBDB, the Minor Planet Center or GTOC 5, 11 or 12 as it was published.",
  );
}

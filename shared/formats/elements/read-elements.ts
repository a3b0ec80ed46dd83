import { ArpError } from "../../errors.ts";
import { formatCount, MAX_CATALOG_SIZE } from "../../limits.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { withHead } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { openSource } from "./formats.ts";
import { RadianCheck } from "./radian-check.ts";
import { readAsteroid, UnfitRow, type RowCells } from "./row.ts";
import type { ElementRow, RowSource } from "./source.ts";

export const MAX_LISTED_SKIPS = 100;

export interface ElementOptions {
  readonly skipBadRows?: boolean;
  /** Stop after this row, for a preview or a choice of rows. */
  readonly lastRow?: number;
}

export interface ElementReport {
  readonly format: string;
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
  let format = "";
  let row = 0;
  let count = 0;
  let previousLine = 0;
  const skipped: { line: number; message: string }[] = [];
  const radians = new RadianCheck();

  reading: for await (const batch of rowBatches(chunks)) {
    format = batch.format;
    for (const found of batch.rows) {
      if (++row > MAX_CATALOG_SIZE) {
        throw new ArpError(
          "LIMIT_EXCEEDED",
          `The file has more than ${formatCount(MAX_CATALOG_SIZE)} rows. Split it.`,
        );
      }
      const result = readRow(found, row, found.line === previousLine);
      previousLine = found.line;
      if (!(result instanceof ArpError)) radians.add(result.cells);
      // Rows past the last are read only while the unit of the angles is in doubt.
      if (row <= lastRow && result instanceof ArpError) {
        if (!skipBadRows) throw result instanceof UnfitRow ? withSkipHint(result) : result;
        if (skipped.length < MAX_LISTED_SKIPS) skipped.push({ line: found.line, message: result.message });
      } else if (row <= lastRow && !(result instanceof ArpError)) {
        count++;
        const handling = onAsteroid(result.asteroid, row);
        if (handling) await handling;
      }
      if (row >= lastRow && (!radians.isOpen || count === 0)) break reading;
    }
  }
  radians.end();
  if (count > 0) return { format, count, skippedCount: Math.min(row, lastRow) - count, skipped };
  throw invalidFile(
    row > 0 ? `No row can be read. ${skipped[0].message}` : "The file lists no asteroid. Add a row for each.",
  );
}

async function* rowBatches(
  chunks: AsyncIterable<string>,
): AsyncGenerator<{ format: string; rows: ElementRow[] }> {
  let source: RowSource | undefined;
  for await (const text of withHead(chunks)) {
    // A table copied from a web page is aligned with no-break spaces.
    const chunk = text.replaceAll("\u00A0", " ");
    source ??= openSource(chunk);
    yield { format: source.format, rows: source.push(chunk) };
  }
  if (source?.end) yield { format: source.format, rows: source.end() };
}

function readRow(
  found: ElementRow,
  row: number,
  sharesLine: boolean,
): { asteroid: Asteroid; cells: RowCells } | ArpError {
  try {
    const cells = found.cut();
    return { asteroid: readAsteroid(cells, found.line, row), cells };
  } catch (error) {
    if (!(error instanceof ArpError)) throw error;
    // JSON may be a single line.
    if (sharesLine) error.message = error.message.replace(/^Line \d+/, `$&, row ${row}`);
    return error;
  }
}

function withSkipHint({ message }: ArpError): ArpError {
  return invalidFile(`${message} To leave out all such rows, ask to skip bad rows (--skip-bad-rows).`);
}

import { ArpError } from "../../errors.ts";
import { formatCount, MAX_CATALOG_SIZE } from "../../limits.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { ReadingLog, type Reading, type ReadingChoices } from "../reading.ts";
import { readTables, type FileText } from "../sheets.ts";
import { withHead } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { ELEMENT_MEANINGS } from "./chosen-titles.ts";
import { noteFixedColumns } from "./columns.ts";
import { CrossChecks } from "./cross-checks.ts";
import { DateReader } from "./dates.ts";
import { fitOf, openSource } from "./formats.ts";
import { warnOfFrame } from "./frame.ts";
import { RadianCheck } from "./radian-check.ts";
import { readAsteroid, UnfitRow } from "./row.ts";
import { SheetRepeats } from "./sheet-repeats.ts";
import type { ElementRow, RowCells, RowSource } from "./source.ts";

export const MAX_LISTED_SKIPS = 100;

export interface ElementOptions extends ReadingChoices {
  readonly skipBadRows?: boolean;
  /** Stop after this row, for a preview or a choice of rows. */
  readonly lastRow?: number;
}

export interface ElementReport {
  readonly format: string;
  /** The asteroids read. */
  readonly count: number;
  readonly skippedCount: number;
  /** The first `MAX_LISTED_SKIPS`. Each message starts with its line, or with its sheet if there are several. */
  readonly skipped: readonly { readonly line: number; readonly message: string }[];
  readonly reading: Reading;
}

/**
 * Streams the asteroids of a file in any known format. `row` counts from 1 and counts skipped rows too, so a row
 * has the same number whatever the options. A refusal may come after some asteroids have been handed over.
 */
export async function readElements(
  file: FileText,
  options: ElementOptions,
  onAsteroid: (asteroid: Asteroid, row: number) => void | Promise<void>,
  log = new ReadingLog(options),
): Promise<ElementReport> {
  const { skipBadRows = false, lastRow = Infinity } = options;
  let format = "";
  let [row, count] = [0, 0];
  let [firstEpochMjd, lastEpochMjd] = [Infinity, -Infinity];
  const skipped: { line: number; message: string }[] = [];
  const repeats = new SheetRepeats(log);

  async function read(chunks: AsyncIterable<string>, sheet: string | null): Promise<boolean> {
    const [radians, dates, checks] = [new RadianCheck(log), new DateReader(log), new CrossChecks()];
    let previousLine = 0;
    reading: for await (const batch of rowBatches(chunks, log)) {
      format ||= batch.format;
      dates.expect(batch.rows);
      for (const found of batch.rows) {
        const { line } = found;
        const result = readRow(found, row + 1, line === previousLine, dates);
        previousLine = line;
        const isBad = result instanceof ArpError;
        if (!isBad && sheet !== null && repeats.isRepeat(result.asteroid, sheet, line)) continue;
        if (++row > MAX_CATALOG_SIZE) {
          throw new ArpError(
            "LIMIT_EXCEEDED",
            `The file has more than ${formatCount(MAX_CATALOG_SIZE)} rows. Split it.`,
          );
        }
        if (!isBad) radians.add(result.cells);
        // Rows past the last are read only while the unit of the angles is in doubt.
        if (row <= lastRow && isBad) {
          if (!skipBadRows) throw result instanceof UnfitRow ? withSkipHint(result) : result;
          if (skipped.length < MAX_LISTED_SKIPS) skipped.push({ line, message: log.place + result.message });
        } else if (row <= lastRow && !isBad) {
          const { asteroid, cells } = result;
          if (count++ === 0) noteFixedColumns(cells.columns, log);
          firstEpochMjd = Math.min(firstEpochMjd, asteroid.epochMjd);
          lastEpochMjd = Math.max(lastEpochMjd, asteroid.epochMjd);
          checks.add(cells, asteroid, line);
          const handling = onAsteroid(asteroid, row);
          if (handling) await handling;
        }
        if (row >= lastRow && (!radians.isOpen || count === 0)) break reading;
      }
    }
    radians.end();
    checks.end(log);
    return row >= lastRow;
  }

  log.checkMeanings(ELEMENT_MEANINGS);
  await readTables(file, log, {
    fit: (head) => fitOf(head, log.choices),
    checkRemarks: (head) => warnOfFrame(head, log),
    read,
  });
  if (count === 0) {
    throw invalidFile(
      row > 0
        ? `No row can be read. ${skipped[0].message}`
        : "The file lists no asteroid. Add a row for each.",
    );
  }
  log.reading.asteroids = { count, firstEpochMjd, lastEpochMjd };
  return { format, count, skippedCount: Math.min(row, lastRow) - count, skipped, reading: log.reading };
}

async function* rowBatches(
  chunks: AsyncIterable<string>,
  log: ReadingLog,
): AsyncGenerator<{ format: string; rows: ElementRow[] }> {
  let source: RowSource | undefined;
  for await (const text of withHead(chunks)) {
    // A table copied from a web page is aligned with no-break spaces.
    const chunk = text.replaceAll("\u00A0", " ");
    source ??= openSource(chunk, log);
    yield { format: source.format, rows: source.push(chunk) };
  }
  if (source?.end) yield { format: source.format, rows: source.end() };
}

function readRow(
  found: ElementRow,
  row: number,
  sharesLine: boolean,
  dates: DateReader,
): { asteroid: Asteroid; cells: RowCells } | ArpError {
  try {
    const cells = found.cut();
    return { asteroid: readAsteroid(cells, found.line, row, dates), cells };
  } catch (error) {
    if (!(error instanceof ArpError)) throw error;
    // JSON may be a single line.
    if (sharesLine) error.message = error.message.replace(/^Line \d+/, `$&, row ${row}`);
    return found.explain?.() ?? error;
  }
}

function withSkipHint({ message }: ArpError): ArpError {
  return invalidFile(`${message} To leave out all such rows, ask to skip bad rows (--skip-bad-rows).`);
}

import { splitCells, type Delimiter } from "./cells.ts";
import { isFiller, looksLikeData, type Line } from "./lines.ts";
import { invalidFile } from "./refusal.ts";

/** How far down a header or a first row is looked for. The text that opens MPCORB.DAT takes a few dozen lines. */
export const HEAD_LINES = 200;
/** A cell may hold line breaks, but a quote that stays open for longer than this is a stray one. */
const MAX_LINES_PER_ROW = 100;

export interface TableRow {
  /** Where the row starts. */
  readonly line: number;
  /** How many repeats of the header stand above it. */
  readonly block?: number;
  readonly cells: readonly string[];
}

export interface Header extends TableRow {
  readonly delimiter: Delimiter;
}

/** Turns lines into rows. It passes over the title, the header, its repeats in joined files, and filler. */
export class TableReader {
  private readonly header: Header;
  /** The lines so far of a row whose quote is still open. */
  private open: Line[] = [];
  private block = 0;

  constructor(header: Header) {
    this.header = header;
  }

  push(lines: readonly Line[]): TableRow[] {
    const { header } = this;
    const rows: TableRow[] = [];
    for (const line of lines) {
      if (this.open.length === 0 && this.holdsNoRow(line)) continue;
      const first = this.open[0] ?? line;
      const text = first === line ? line.text : [...this.open, line].map((part) => part.text).join("\n");
      const cells = splitCells(text, header.delimiter);
      if (!cells) {
        if (this.open.push(line) > MAX_LINES_PER_ROW) this.end();
        continue;
      }
      if (first !== line) this.open = [];
      if (header.cells.every((title, at) => cells[at] === title)) this.block++;
      else rows.push({ line: first.number, block: this.block, cells });
    }
    return rows;
  }

  /** Where the row would have ended is unknown, so this refuses the whole file. */
  end(): void {
    if (this.open.length === 0) return;
    throw invalidFile(`Line ${this.open[0].number}: A quote (") is never closed. Close it or remove it.`);
  }

  private holdsNoRow({ number, text }: Line): boolean {
    return (
      number === this.header.line || isFiller(text) || (number < this.header.line && !looksLikeData(text))
    );
  }
}

/** Whether a row has the header's cells, but for empty ones at the end of either. */
export function hasWidthOf(cells: readonly string[], header: Header): boolean {
  const width = widthOf(header);
  return (
    cells.length === header.cells.length ||
    (cells.length >= width && cells.slice(width).every((cell) => cell === ""))
  );
}

function widthOf({ cells }: Header): number {
  return cells.findLastIndex((title) => title !== "") + 1;
}

/**
 * A cell too many or too few moves numbers into their neighbours' columns. Empty cells past the header are let
 * through only if its last column is read, since a shift would then have pushed a value into them.
 */
export function checkWidth(row: TableRow, header: Header, lastColumnRead: number): void {
  const { cells } = row;
  if (cells.length === header.cells.length) return;
  const width = widthOf(header);
  if (hasWidthOf(cells, header) && (cells.length < header.cells.length || lastColumnRead === width - 1))
    return;
  const remedy =
    cells.length < width
      ? "Give every column a cell, or remove the line."
      : "Put quotes round any text or number that holds the separator." +
        (cells.length === width + 1 && /^\d+$/.test(cells[0])
          ? " If the rows open with row names, as R writes them, add a title for those."
          : "");
  throw invalidFile(
    `Line ${row.line}: The row has ${cells.length} cells where the table has ${width} columns. ${remedy}`,
  );
}

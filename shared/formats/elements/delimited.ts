import { columnKey, DELIMITERS, splitCells } from "../text/cells.ts";
import { isFiller, looksLikeData, type Line } from "../text/lines.ts";
import { toNumber } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { checkWidth, TableReader, type Header, type TableRow } from "../text/table.ts";
import { isUnit, mapColumns, type Columns } from "./columns.ts";
import { readAsteroid, type ElementFormat, type ElementRow, type RowSource } from "./row.ts";

const GTOC11_TITLES = ["id", "epoch (MJD)", "a", "e", "i", "node", "peri", "M", "mass"];
/** Far below any mass in GTOC 11, and far above any magnitude or diameter that a ninth column might hold. */
const MIN_GTOC11_MASS_KG = 1e6;

/** GTOC 11 has no header, so one is supplied if the first rows have its nine numbers under no other titles. */
export function findGtoc11Header(head: readonly Line[]): Header | null {
  const lines = head.filter(({ text }) => !isFiller(text));
  for (const delimiter of DELIMITERS) {
    const rows = lines.map(({ text }) => (splitCells(text, delimiter) ?? []).filter((cell) => cell !== ""));
    const first = rows.findIndex((cells) => {
      const numbers = cells.map(toNumber);
      const isLayout = numbers.length === GTOC11_TITLES.length && numbers.every(Number.isFinite);
      return (
        isLayout && Number.isInteger(numbers[0]) && (delimiter === "\t" || numbers[8] >= MIN_GTOC11_MASS_KG)
      );
    });
    if (first < 0) continue;
    const hasTitles = rows
      .slice(0, first)
      .some((cells, at) => cells.length === GTOC11_TITLES.length && !looksLikeData(lines[at].text));
    // The half puts the header between two lines, so that it takes the place of none.
    return hasTitles ? null : { line: lines[first].number - 0.5, cells: GTOC11_TITLES, delimiter };
  }
  return null;
}

/** Every format with named columns: JPL's, those of the competitions, and the user's own. */
export class DelimitedSource implements RowSource<Line[]> {
  readonly format: ElementFormat;
  private readonly header: Header;
  private readonly table: TableReader;
  private columns: Columns;
  private lastColumnRead: number;
  private isFirstRow = true;

  constructor(header: Header) {
    this.format = formatOf(header);
    this.header = header;
    this.table = new TableReader(header);
    this.columns = this.mapColumns(header.line);
    this.lastColumnRead = Math.max(
      ...Object.values(this.columns).flatMap((list) => list.map(({ index }) => index)),
    );
    if (this.format === "gtoc11") this.lastColumnRead = GTOC11_TITLES.length - 1;
  }

  push(lines: Line[]): ElementRow[] {
    const rows = this.table.push(lines).filter(({ cells }) => !this.isRule(cells));
    if (this.isFirstRow && rows.length > 0) {
      this.isFirstRow = false;
      const { line, cells } = rows[0];
      if (cells.some(isUnit) && !cells.some((cell) => Number.isFinite(toNumber(cell)))) {
        this.columns = this.mapColumns(line, this.alignUnits(cells));
        rows.shift();
      }
    }
    return rows.map((found) => ({
      line: found.line,
      read: (row) => readAsteroid(this.fit(found), this.columns, row),
    }));
  }

  end(): void {
    this.table.end();
  }

  /** The dashes under a header are still a rule when a column has been added beside them. */
  private isRule(cells: readonly string[]): boolean {
    return cells[this.columns.aAu[0].index]?.startsWith("----") && !looksLikeData(cells.join(" "));
  }

  private mapColumns(line: number, units?: readonly string[]): Columns {
    try {
      return mapColumns(this.header.cells, units);
    } catch (error) {
      throw locate(error, line);
    }
  }

  /** Spaces leave no cell for a column without a unit, so the units go, in order, to the columns that have one. */
  private alignUnits(units: readonly string[]): readonly string[] {
    const { cells, delimiter } = this.header;
    if (delimiter !== " " || units.length === cells.length) return units;
    const bare = [...this.columns.e, ...this.columns.name].map(({ index }) => index);
    const queue = [...units];
    return cells.map((_, index) => (bare.includes(index) ? "" : (queue.shift() ?? "")));
  }

  /** Between spaces, a name in the last column takes the rest of the line. */
  private fit(row: TableRow): TableRow {
    if (row.cells[0].startsWith("#")) {
      throw invalidFile(`Line ${row.line}: The row may be commented out. Remove either the row or its #.`);
    }
    const last = this.header.cells.length - 1;
    const endsInName = this.header.delimiter === " " && this.columns.name[0]?.index === last;
    if (endsInName && row.cells.length > last) {
      return { line: row.line, cells: [...row.cells.slice(0, last), row.cells.slice(last).join(" ")] };
    }
    checkWidth(row, this.header, this.lastColumnRead);
    return row;
  }
}

function formatOf(header: Header): ElementFormat {
  if (header.cells === GTOC11_TITLES) return "gtoc11";
  const keys = header.cells.map(columnKey).filter((key) => key !== "");
  if (keys.join(" ") === "epoch a e i w node m name") return "gtoc5";
  if (keys.join(" ") === "id epochmjd aau e ideg landeg argperideg mdeg") return "gtoc12";
  return ["om", "w", "ma"].every((key) => keys.includes(key)) ? "sbdb" : "csv";
}

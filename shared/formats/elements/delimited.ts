import { ArpError, quote } from "../../errors.ts";
import { columnFlag, titleAt, type ReadingLog } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { findAnyHeader, findHeader } from "../text/header.ts";
import { looksLikeData, type Line } from "../text/lines.ts";
import { toNumber } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { summaryRow } from "../text/summary-row.ts";
import { checkWidth, TableReader, type Header, type TableRow } from "../text/table.ts";
import { chosenTitles, plainMeaning } from "./chosen-titles.ts";
import { countElementColumns, mapColumns, type Columns } from "./columns.ts";
import { checkFrame } from "./frame.ts";
import { remarkedEpoch, type Remark } from "./remarked-epoch.ts";
import { byLines, type ElementRow, type Format, type RowCells, type RowSource } from "./source.ts";
import { isUnit, recognise } from "./titles.ts";

/** Published tables, by their titles as `columnKey` gives them. They are all read alike. */
const PUBLISHED: readonly (readonly [format: string, titles: RegExp])[] = [
  ["gtoc4", /^name epochmjd aau e ideg landeg argperiapdeg meananomalydeg$/],
  ["gtoc5", /^epoch a e i w node m name$/],
  ["gtoc12", /^id epochmjd aau e ideg landeg argperideg mdeg$/],
  ["openorb", /^(?:oid|s3mid) format /],
  ["sorcha", /^objid format /],
  ["neows-csv", /\bepochosculation\b/],
  ["sbdb", /^(?=.*\bom\b)(?=.*\bw\b).*\b(?:ma|tp)\b/],
];

/** Every table with named columns: JPL's, those of the competitions, and the user's own. */
export const delimited: Format = ({ lines, log }) => {
  const countKnown = (titles: readonly string[]): number =>
    countElementColumns(titles) + log.countNamed(titles);
  const header = findHeader(lines, countKnown) ?? (log.choices.columns?.length ? findAnyHeader(lines) : null);
  if (!header) return null;
  // Prose has "a" and "in" too.
  if (countKnown(header.cells) < 4 && !lines.some(({ text }) => /\d[.,]\d/.test(text))) return null;
  const titles = header.cells
    .map(columnKey)
    .filter((key) => key !== "")
    .join(" ");
  const format = PUBLISHED.find(([, pattern]) => pattern.test(titles))?.[0] ?? "csv";
  const above = lines.filter(({ number }) => number < header.line);
  const source = new DelimitedSource(format, header, log, {
    // OpenOrb's t_p and t_0.
    units: format === "openorb" ? header.cells.map((title) => (/^t_?[p0]$/i.test(title) ? "mjd" : "")) : [],
    epoch: remarkedEpoch(lines.filter(({ number }) => number <= header.line)),
  });
  checkFrame(above.map(({ text }) => text).join("\n"), " If they are that already, remove the remark.");
  return byLines(source);
};

interface Hints {
  readonly lastColumnRead?: number;
  readonly units?: readonly string[];
  /** For a table with no column for it. */
  readonly epoch?: Remark | null;
}

export class DelimitedSource implements RowSource<Line[]> {
  readonly format: string;
  private readonly header: Header;
  private readonly table: TableReader;
  private columns: Columns;
  private readonly lastColumnRead: number;
  private isFirstRow = true;

  private readonly log: ReadingLog;
  /** It is read as one more cell of every row. */
  private readonly epoch: Remark | null;

  constructor(format: string, header: Header, log: ReadingLog, { lastColumnRead, units, epoch }: Hints) {
    this.log = log;
    const isDated = chosenTitles(header.cells, log).some((title) => plainMeaning(title) === "epoch");
    this.epoch = isDated ? null : (epoch ?? null);
    if (this.epoch)
      log.warn(
        `No column gives the epoch, so every row gets ${this.epoch.text}, from the remark on line ${this.epoch.line}.`,
      );
    this.format = format;
    this.header = header;
    this.table = new TableReader(header);
    this.columns = this.mapColumns(header.line, units);
    // A row may end before its properties, and before what it gives twice.
    const { aAu, qAu, meanAnomalyDeg, perihelionMjd } = this.columns;
    const needed = Object.values({
      ...this.columns,
      ...{ absoluteMagnitude: [], orbitUncertainty: [] },
      ...{ qAu: aAu.length > 0 ? [] : qAu, perihelionMjd: meanAnomalyDeg.length > 0 ? [] : perihelionMjd },
      ...(this.epoch && { epochMjd: [] }),
    });
    this.lastColumnRead = lastColumnRead ?? Math.max(...needed.flat().map(({ index }) => index));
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
      if (rows.length > 0) {
        this.refuseAphelion(rows[0]);
        this.findNames(rows[0]);
      }
    }
    for (const row of rows) this.refuseOtherHeader(row);
    return rows.map((found) => new DelimitedRow(this, found));
  }

  cut(row: TableRow): RowCells {
    const summary = summaryRow(row.cells, row.line, false);
    if (summary) throw summary;
    const { cells } = this.fit(row);
    if (!this.epoch) return { cells, columns: this.columns };
    return {
      cells: [...this.header.cells.map((_, at) => cells[at] ?? ""), this.epoch.text],
      columns: this.columns,
    };
  }

  /** Of a row that cannot be read. */
  explain({ cells, line }: TableRow): ArpError | null {
    const { name, epochMjd } = this.columns;
    const isBare = [name, epochMjd].every(
      (list) => list.length > 0 && list.every(({ index }) => cells[index] === ""),
    );
    if (!isBare) return summaryRow(cells, line, true);
    return invalidFile(
      `Line ${line}: The row has no name and no epoch, like a row of totals or averages. Remove the row, or fill it in.`,
    );
  }

  end(): ElementRow[] {
    this.table.end();
    return [];
  }

  /** R and pandas write the names of rows first, with no title. If those are numbers, they are no names. */
  private findNames({ cells }: TableRow): void {
    const { cells: titles } = this.header;
    const isOpen =
      this.columns.name.length === 0 && !this.log.chosenIn(titles).some(({ index }) => index === 0);
    if (!isOpen || !/^(?:unnamed0|nameof.*)?$/.test(columnKey(titles[0])) || !/\p{L}/u.test(cells[0])) return;
    this.columns = { ...this.columns, name: [{ index: 0, title: titleAt(titles, 0), unit: "" }] };
    this.log.noteColumns(titles, (index) => (index === 0 ? "name" : null));
  }

  /** Only letter case tells q from Q, and titles change case. */
  private refuseAphelion({ line, cells }: TableRow): void {
    const { aAu, qAu } = this.columns;
    if (aAu.length > 0) return;
    const [{ index, title, unit }] = qAu;
    const nearer = chosenTitles(this.header.cells, this.log).findIndex((other, at) => {
      const known = recognise(other);
      return (
        known?.quantity === "qAu" &&
        known.unit === unit &&
        toNumber(cells[at] ?? "") < toNumber(cells[index] ?? "")
      );
    });
    if (nearer < 0) return;
    const other = titleAt(this.header.cells, nearer);
    throw invalidFile(
      `Line ${line}: Column ${quote(title)} is greater than ${quote(other)}, so it seems to be the aphelion. ` +
        `Say which is the perihelion distance (${columnFlag("q", other)}).`,
    );
  }

  /** Skipping it as a bad row would leave the rows below it read under the wrong titles. */
  private refuseOtherHeader({ line, cells }: TableRow): void {
    if (/^[\d.]/.test(cells[this.columns.e[0].index] ?? "") || countElementColumns(cells) < 4) return;
    if (cells.every((cell, at) => columnKey(cell) === columnKey(this.header.cells[at] ?? ""))) return;
    throw invalidFile(
      `Line ${line}: A table with other columns begins here. Give all rows the same columns, or split the file.`,
    );
  }

  /** The dashes under a header are still a rule when a column has been added beside them. */
  private isRule(cells: readonly string[]): boolean {
    return (
      cells[(this.columns.aAu[0] ?? this.columns.qAu[0]).index]?.startsWith("----") &&
      !looksLikeData(cells.join(" "))
    );
  }

  private mapColumns(line: number, units?: readonly string[]): Columns {
    try {
      const remark = this.epoch ? [`epoch${this.epoch.unit && ` (${this.epoch.unit})`}`] : [];
      return mapColumns([...this.header.cells, ...remark], units, this.log);
    } catch (error) {
      if (this.epoch && error instanceof ArpError)
        error.message += ` There is no epoch column either, so ${this.epoch.text} from the remark will be used.`;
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

class DelimitedRow implements ElementRow {
  readonly line: number;
  private readonly source: DelimitedSource;
  private readonly row: TableRow;

  constructor(source: DelimitedSource, row: TableRow) {
    this.line = row.line;
    this.source = source;
    this.row = row;
  }

  cut(): RowCells {
    return this.source.cut(this.row);
  }

  explain(): ArpError | null {
    return this.source.explain(this.row);
  }
}

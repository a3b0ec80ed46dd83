// The epoch and the time of perihelion of a row. Spreadsheets damage both, so each is held against all else that is said.
import { ArpError, quote } from "../../errors.ts";
import { meanMotionDegPerDay } from "../../orbits/mean-motion.ts";
import { MIN_MJD } from "../../problem/asteroid.ts";
import { columnFlag, IGNORE, type ReadingLog } from "../reading.ts";
import { isBlank, resolutionOf, toNumber } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";
import type { Column } from "./columns.ts";
import { MIN_JD, MIN_UNLABELLED_MJD, parseMoment } from "./epoch.ts";
import type { ElementRow, RowCells } from "./source.ts";

type DateField = "epochMjd" | "perihelionMjd";

/** 1899-12-30, from which spreadsheets count. */
const SPREADSHEET_DAY_ZERO_MJD = 15_018;
/** J2000.0, the one usual epoch that falls at noon. */
const J2000_JD = 2_451_545;
/** A spreadsheet shows a JD as 2.46E+06, and writes that as 2460000 once it has been opened again. */
const ROUNDED_JD = /^2([\s,.']?)\d\d0\1(?:000)$/;
/** Whole days all end in so many zeros, between them, in one file of 1,000. */
const SURE_ZEROS = 3;
/** A calendar date may have lost its time of day. */
const MAX_DISAGREEMENT_DAYS = 1;
/** More than the time scales, and the rounding of JPL's calendar dates, can explain. */
const NOTABLE_DISAGREEMENT_DAYS = 0.1;
/** YYMMDD, DDMMYY, MMDDYY or YYYYMM. */
const SHORT_DATE =
  /^(?:\d\d(?:0[1-9]|1[0-2])[0-3]\d|[0-3]\d(?:0[1-9]|1[0-2])\d\d|(?:0[1-9]|1[0-2])[0-3]\d{3}|(?:19|20)\d\d(?:0[1-9]|1[0-2]))(?:[.,]\d*)?$/;

export class DateReader {
  /** That of the last date or refusal. */
  column: Column | undefined;
  private readonly log: ReadingLog;
  private peers: readonly ElementRow[] = [];
  private countsMjds = false;
  private isSearched = false;
  private readonly rounded = new WeakMap<Column, boolean>();
  /** Most rows of a catalogue have the epoch of the row before. */
  private last: { list: readonly Column[]; cells: readonly string[]; column?: Column; mjd: number } | null =
    null;

  constructor(log: ReadingLog) {
    this.log = log;
  }

  /** The rows that are about to be read, which may show what the numbers of a column count. */
  expect(rows: readonly ElementRow[]): void {
    this.peers = rows;
    this.isSearched = false;
  }

  read(field: DateField, row: RowCells, aAu: number): number {
    const { last } = this;
    const [list, { cells }] = [row.columns[field], row];
    if (last?.list === list && list.every(({ index }) => cells[index] === last.cells[index])) {
      this.column = last.column;
      return last.mjd;
    }
    const filled = list.filter(({ index }) => !isBlank(cells[index]));
    const mjd =
      filled.length > 1
        ? this.agreed(field, filled, row, aAu)
        : this.one(field, filled[0] ?? list[0], row, aAu);
    const column = this.column as Column;
    const value = toNumber(cells[column.index] ?? "");
    if (isWholeJd(cells[column.index])) {
      this.log.warn(
        `Column ${quote(column.title)} has Julian Dates with no decimals, which are taken to mean noon. If a spreadsheet dropped the decimals, export the file again.`,
      );
    } else if (isRoundJd(value)) {
      this.log.warn(
        `Column ${quote(column.title)} has Julian Dates in whole hundreds. If a spreadsheet rounded them, export the original again.`,
      );
    } else if (column.unit === "mjd" && Number.isNaN(value)) {
      this.log.warn(
        `Column ${quote(column.title)} has calendar dates, not MJDs. If a spreadsheet formatted MJDs as dates, they are 41 years late: format them as numbers.`,
      );
    }
    if (field === "epochMjd" && (column.unit || mjd >= MIN_UNLABELLED_MJD))
      this.last = { list, cells, column, mjd };
    return mjd;
  }

  /** JPL gives a date in up to three forms. One that is damaged gives way to the others. */
  private agreed(field: DateField, columns: readonly Column[], row: RowCells, aAu: number): number {
    const results = columns.map((column) => ({
      column,
      mjd: attempt(() => this.one(field, column, row, aAu)),
    }));
    const sound = results.filter(({ mjd }) => !Number.isNaN(mjd));
    const best = sound.find(({ column }) => !isWholeJd(row.cells[column.index])) ?? sound.at(0);
    if (!best) return this.one(field, columns[0], row, aAu);
    const [title, text] = [quote(best.column.title), row.cells[best.column.index]];
    this.column = best.column;
    for (const { column, mjd } of sound) {
      const days = Math.abs(mjd - best.mjd);
      if (days >= MAX_DISAGREEMENT_DAYS) {
        throw invalidFile(
          `${quote(text)} is another date than ${quote(row.cells[column.index])} in column ${quote(column.title)}. ` +
            `Ignore the column that is wrong (${columnFlag(IGNORE, column.title)}).`,
        );
      }
      if (days > NOTABLE_DISAGREEMENT_DAYS && column.unit !== "cal")
        this.log.warn(
          `Columns ${title} and ${quote(column.title)} differ by part of a day. The first of them is read.`,
        );
    }
    if (Number.isNaN(results[0].mjd))
      this.log.warn(
        `Column ${quote(columns[0].title)} has dates that lost digits or cannot be read. Column ${title} is read in its place.`,
      );
    return best.mjd;
  }

  private one(field: DateField, column: Column, row: RowCells, aAu: number): number {
    this.column = column;
    const text = isBlank(row.cells[column.index]) ? "" : row.cells[column.index];
    const value = toNumber(text);
    checkDigits(text, value, column.unit);
    if (field === "perihelionMjd" && isWholeJd(text) && value % 10 === 0 && this.isRounded(column))
      throw digitsLost(text);
    const isEarly = column.unit === "" && value >= MIN_MJD && value < MIN_UNLABELLED_MJD;
    const unit = isEarly && this.isMjd(value, field, row, aAu) ? "mjd" : column.unit;
    if (unit !== column.unit)
      this.log.warn(
        `Column ${quote(column.title)} has dates before 2000 with no unit. They are read as MJDs, as the file's other dates bear out.`,
      );
    return parseMoment(text, unit, field === "epochMjd" ? "epoch" : "tp");
  }

  /** A workbook keeps 2.4605E+06 as 2460500. Epochs lie on such grids, but one perihelion after another does not. */
  private isRounded(column: Column): boolean {
    if (!this.rounded.has(column)) {
      const days = new Set(this.numbersIn(column.index).filter(Number.isFinite));
      const zeros = [10, 100, 1000].filter((step) => [...days].every((day) => day % step === 0)).length;
      this.rounded.set(column, zeros * days.size >= SURE_ZEROS);
    }
    return this.rounded.get(column) === true;
  }

  private numbersIn(index: number): number[] {
    return this.peers.map((peer) => attempt(() => toNumber(peer.cut().cells[index] ?? "")));
  }

  /**
   * A spreadsheet's day number means a date 41 years after the same MJD. Catalogues give the perihelion next to the
   * epoch, so the row's other date decides, unless the orbit is slow. Then a later MJD in another row does.
   */
  private isMjd(value: number, field: DateField, { cells, columns }: RowCells, aAu: number): boolean {
    const [other] = columns[field === "epochMjd" ? "perihelionMjd" : "epochMjd"];
    if (!other) return false;
    const otherMjd = attempt(() => parseMoment(cells[other.index] ?? "", other.unit));
    const [asMjd, asDay] = [value, value + SPREADSHEET_DAY_ZERO_MJD].map(
      (mjd) => Math.abs(mjd - otherMjd) * meanMotionDegPerDay(aAu) <= 360,
    );
    if (asMjd !== asDay) return asMjd;
    const { index } = columns[field][0];
    if (!this.isSearched)
      this.countsMjds ||= this.numbersIn(index).some(
        (later) => later >= MIN_UNLABELLED_MJD && later < MIN_JD,
      );
    this.isSearched = true;
    return this.countsMjds;
  }
}

/** NaN in place of a refusal. */
export function attempt(read: () => number): number {
  try {
    return read();
  } catch (error) {
    if (error instanceof ArpError) return NaN;
    throw error;
  }
}

function isWholeJd(text = ""): boolean {
  return /^2([\s,.']?)\d{3}\1\d{3}$/.test(text) && toNumber(text) !== J2000_JD;
}

/** As pandas writes 2.46E+06 back. With its decimals, it may be meant. */
function isRoundJd(value: number): boolean {
  return value >= MIN_JD && value < 10 * MIN_JD && value % 100 === 0;
}

function digitsLost(text: string): ArpError {
  return invalidFile(
    `${quote(text)} is a date with digits lost, as when a spreadsheet rounds a long number. ` +
      "Export the original again with all its digits, or write the date as YYYY-MM-DD.",
  );
}

function checkDigits(text: string, value: number, unit: string): void {
  const isJd = value >= MIN_JD && value < 10 * MIN_JD;
  const isRounded = /\d[ed][+-]?\d+$/i.test(text)
    ? resolutionOf(text) >= (isJd ? 1 : 10)
    : ROUNDED_JD.test(text);
  if (isRounded && value >= MIN_MJD) throw digitsLost(text);
  if (unit !== "mjd" && SHORT_DATE.test(text)) {
    throw invalidFile(
      `${quote(text)} is ambiguous: it may be a date with a short year, such as YYMMDD, or an MJD after the year 2132. ` +
        "Write it as YYYY-MM-DD, or end the column's title with _mjd if it is an MJD.",
    );
  }
}

import { quote } from "../../errors.ts";
import { MAX_MJD, MIN_MJD } from "../../problem/asteroid.ts";
import { parseDate } from "../text/dates.ts";
import { THREE_DECIMALS, toNumber } from "../text/numbers.ts";
import { invalidFile } from "../text/refusal.ts";

/** The definition of the Modified Julian Date. */
const JD_AT_MJD_ZERO = 2_400_000.5;
/** A number with seven digits is a JD, and one with eight is a date such as 20240131. */
export const MIN_JD = 1_000_000;
const MIN_COMPACT_DATE = 10_000_000;
/** 2000-01-01. Spreadsheets store a date as the days since 1900, which stay below this until 2041. */
export const MIN_UNLABELLED_MJD = 51_544;
/** A JD in a double is good to 5e-10 days. Rounding more coarsely gives every spelling of a moment one MJD. */
const STEPS_PER_DAY = 1e8;

/** What spreadsheets and pandas make of a date. */
const DAMAGED_DATES: readonly (readonly [form: RegExp, fault: string])[] = [
  [
    /^\d\d?([-/. ])(?:\d\d?|[a-z]{3})\1\d\d(?: .*)?$/i,
    "has a year of two digits, so it could be several dates",
  ],
  [/^#{3,}$/, "is what a spreadsheet shows when a column is too narrow for its date"],
  [/^\d{10}(?:\d{3})*$/, "seems to count the time since 1970, which is not read"],
];

/** The MJD of a JD, an MJD or a date. `unit` is `mjd`, `jd` or `cal` if the file says so, and otherwise empty. */
export function parseEpoch(text: string, unit = ""): number {
  return roundEpoch(parseMoment(text, unit, "epoch"));
}

export function roundEpoch(mjd: number): number {
  return Math.round(mjd * STEPS_PER_DAY) / STEPS_PER_DAY;
}

/** As `parseEpoch`, with all its digits, which a time of perihelion needs. `title` is the usual one of its column. */
export function parseMoment(text: string, unit = "", title = "tp"): number {
  // No date is below 1000, so the mark in 60,600 sets apart thousands.
  const value = toNumber(THREE_DECIMALS.test(text) ? text.replace(/[.,]/, "") : text);
  const mjd = Math.abs(value) < MIN_COMPACT_DATE ? countToMjd(value, unit, text, title) : parseDate(text);
  if (mjd !== null) return mjd;
  const fault =
    text === ""
      ? `The ${title === "epoch" ? title : "time of perihelion"} is missing`
      : `${quote(text)} ${DAMAGED_DATES.find(([form]) => form.test(text))?.[1] ?? "is not a date"}`;
  throw invalidFile(`${fault}. Write a JD (2460340.5), an MJD (60340) or a date (2024-01-31).`);
}

function countToMjd(value: number, unit: string, text: string, title: string): number | null {
  const isJd = value >= MIN_JD;
  if (!isJd && unit !== "mjd" && (value < MIN_MJD || value > MAX_MJD)) return null;
  if (unit !== "" && unit !== (isJd ? "jd" : "mjd")) {
    const promised = unit === "cal" ? "a calendar date" : `a date as ${unit.toUpperCase()}`;
    const remedy =
      unit === "cal" && value < MIN_UNLABELLED_MJD
        ? "If it is a spreadsheet's day number, format the column as dates."
        : "Correct it, or the name of the column.";
    throw invalidFile(`${quote(text)} is not ${promised}. ${remedy}`);
  }
  if (unit === "" && value < MIN_UNLABELLED_MJD) {
    throw invalidFile(
      `${quote(text)} may be an MJD or a spreadsheet's day number. ` +
        `Write it as YYYY-MM-DD, or name the column ${title}_mjd if it is an MJD.`,
    );
  }
  return isJd ? value - JD_AT_MJD_ZERO : value;
}

import { quote } from "../../errors.ts";
import { SECONDS_PER_DAY } from "../../orbits/constants.ts";
import { invalidFile } from "./refusal.ts";

/** 1970-01-01, from which `Date` counts. */
const UNIX_EPOCH_MJD = 40_587;
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

const TIME =
  /[t ](\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(am|pm)? ?(?:z|utc?|tdb|tt|([+-])(\d\d):?(\d\d))?$/;
const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?|[a-z]+)[-/. ](\d\d?)(\.\d+)?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(\.\d+)?$/;
const YEAR_LAST = /^(\d\d?|[a-z]+)[-/. ]+(\d\d?|[a-z]+)[-/., ]+(\d{4})$/;
/** The Minor Planet Center's form: K205V is 2020-05-31. Each letter is a digit in base 36. */
const PACKED = /^([i-l])(\d\d)([1-9a-c])([1-9a-v])$/;

/** The MJD of a Gregorian date, or null if the text has no such form. Time scales, a minute apart, count as one. */
export function parseDate(text: string): number | null {
  const lower = text.toLowerCase().replace(/\s+/g, " ");
  const time = TIME.exec(lower);
  const parts = dateParts(time ? lower.slice(0, time.index) : lower, text);
  if (!parts) return null;
  const [year, month, day, fraction] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!isReal || (time && Number(time[1]) > 23)) {
    throw invalidFile(`There is no date ${quote(text)}. Write it like 2024-01-31.`);
  }
  const seconds = date.getTime() / 1000 + (time ? secondsOfDay(time) : 0);
  return UNIX_EPOCH_MJD + seconds / SECONDS_PER_DAY + fraction;
}

/** As YYYY-MM-DD. */
export function formatDay(mjd: number): string {
  return new Date((mjd - UNIX_EPOCH_MJD) * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
}

function dateParts(
  date: string,
  text: string,
): [year: number, month: number, day: number, fraction: number] | null {
  const packed = PACKED.exec(date);
  if (packed) {
    const [, century, year, month, day] = packed;
    return [100 * parseInt(century, 36) + Number(year), parseInt(month, 36), parseInt(day, 36), 0];
  }
  const ordered = YEAR_FIRST.exec(date) ?? COMPACT.exec(date);
  if (ordered)
    return [Number(ordered[1]), monthNumber(ordered[2]), Number(ordered[3]), Number(ordered[4] ?? 0)];

  const loose = YEAR_LAST.exec(date);
  if (!loose) return null;
  const [first, second, year] = loose.slice(1).map(Number);
  if (Number.isNaN(first) || second > 12) return [year, monthNumber(loose[1]), second, 0];
  if (Number.isNaN(second) || first > 12 || first === second) return [year, monthNumber(loose[2]), first, 0];
  throw invalidFile(`The day and the month of ${quote(text)} could be swapped. Write it as YYYY-MM-DD.`);
}

function monthNumber(word: string): number {
  return /^\d/.test(word)
    ? Number(word)
    : MONTHS.findIndex((name) => word.length > 2 && name.startsWith(word)) + 1;
}

function secondsOfDay(time: RegExpExecArray): number {
  const [, hour, minute, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  const offsetMinutes = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return 60 * (60 * hours + Number(minute) - offsetMinutes) + Number(second);
}

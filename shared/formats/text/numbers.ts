import { quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { invalidFile } from "./refusal.ts";

/** Stricter than `Number`, which takes "" for 0 and "0x10" for 16. */
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Thousands set apart by one mark, then perhaps decimals after another. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

/** A double holds every whole number of this length. */
const EXACT_DIGITS = 15;
const ZERO = "0".charCodeAt(0);

/** Such as 1,234 or 1.234, whose mark may set apart decimals or thousands. */
export const THREE_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export function isPlainNumber(text: string): boolean {
  return PLAIN.test(text);
}

/** NaN if it is no number. A lone point or comma is a decimal mark; Fortran's D may stand for E. */
export function toNumber(text: string): number {
  const short = shortDecimal(text);
  if (short >= 0) return short;
  if (PLAIN.test(text)) return Number(text);
  const ascii = text.normalize("NFKC").replace("\u2212", "-");
  const pointed = ascii.replace(",", ".").replace(/d(?=[+-]\d)/i, "e");
  if (PLAIN.test(pointed)) return Number(pointed);
  const grouped = GROUPED.exec(ascii);
  return grouped ? Number(`${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? ""}`) : NaN;
}

/**
 * Most cells of a catalogue are a few digits and a point; otherwise -1. Both sides of the division are exact, so it
 * rounds as `Number` does, in a fraction of the time.
 */
function shortDecimal(text: string): number {
  if (text.length > EXACT_DIGITS || text === "" || text === ".") return -1;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (text[at] === "." && scale === 0) scale = 1;
    else return -1;
  }
  return digits / (scale || 1);
}

/** Empty, or what R, pandas, SQL and people write for that. */
export function isBlank(text = ""): boolean {
  return text === "" || (text.length <= 4 && /^(?:na|n\/a|#n\/a|nan|null|none|\\n|--?)$/i.test(text));
}

const FLAGS = new Map([
  ..."true t yes y 1 wahr vrai".split(" ").map((word) => [word, true] as const),
  ..."false f no n 0 falsch faux".split(" ").map((word) => [word, false] as const),
]);

/** Undefined if it is neither true nor false. */
export function toFlag(text: string): boolean | undefined {
  return FLAGS.get(text.toLowerCase().replace(/\.0*$/, ""));
}

/** What the last digit of a number is worth: 0.01 for 2.75, and 10,000 for 2.46E+06. NaN if it is no number. */
export function resolutionOf(text: string): number {
  const [, decimals = "", exponent = "0"] = /(?:[.,](\d*))?(?:[ed]([+-]?\d+))?$/i.exec(text) ?? [];
  return Number.isNaN(toNumber(text)) ? NaN : Number(`1e${Number(exponent) - decimals.length}`);
}

export function parseNumber(text: string): number {
  const value = toNumber(text);
  if (Number.isFinite(value)) return value;
  const fault = text === "" ? "The value is missing" : `${quote(text)} is not a number`;
  throw invalidFile(`${fault}. Write a number such as 2.75.`);
}

export function parseWholeNumber(text: string, maximum: number): number {
  if (THREE_DECIMALS.test(text)) {
    throw invalidFile(`${quote(text)} may have decimals or thousands. Write it with digits only.`);
  }
  const value = toNumber(text);
  if (Number.isInteger(value) && value >= 0 && value <= maximum) return value;
  throw invalidFile(`${quote(text)} is not a whole number from 0 to ${formatCount(maximum)}. Correct it.`);
}

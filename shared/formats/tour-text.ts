import { ArpError, quote } from "../errors.ts";
import type { Tour } from "../problem/tour.ts";

/** Positions parted by spaces, commas or semicolons, bare, quoted or in brackets, as Python, R or JSON print them. */
export function parseTour(text: string): Tour {
  const entries = text
    .replace(/^\s*(?:c\(|["[(])|["\])][\s,;]*$/g, "")
    .split(/[\s,;]+/)
    .filter((entry) => entry !== "");
  return entries.map((entry) => {
    const digits = /^"?(\d+)(?:\.0*)?"?$/.exec(entry);
    if (digits) return Number(digits[1]);
    throw new ArpError("INVALID_TOUR", `${quote(entry)} is not a position. Write a tour like 2 0 1.`);
  });
}

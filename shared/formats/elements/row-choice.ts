import { ArpError, quote } from "../../errors.ts";
import { formatCount, MAX_INSTANCE_SIZE } from "../../limits.ts";

/** The rows that a choice such as `1-30,45` names, counted from 1, in the order given. */
export function parseRows(text: string, limit = MAX_INSTANCE_SIZE): number[] {
  const rows = new Set<number>();
  for (const part of text.split(",")) {
    const match = /^\s*(\d{1,9})\s*(?:[-–]\s*(\d{1,9})\s*)?$/.exec(part);
    const [first, last] = match ? [Number(match[1]), Number(match[2] ?? match[1])] : [0, 0];
    if (first < 1 || last < first) {
      throw new ArpError(
        "BAD_USER_INPUT",
        `${quote(part)} names no rows. Count from 1, as in 1-30,45.`,
        "rows",
      );
    }
    if (rows.size + last - first >= limit) {
      throw new ArpError("LIMIT_EXCEEDED", `Choose at most ${formatCount(limit)} rows.`, "rows");
    }
    for (let row = first; row <= last; row++) {
      if (rows.has(row)) throw new ArpError("BAD_USER_INPUT", `Row ${row} is chosen twice.`, "rows");
      rows.add(row);
    }
  }
  return [...rows];
}

/** Rows and names, as in `1-3,45,Apophis`. A bare number is a row. */
export function parseTargets(text: string): (number | string)[] {
  return text
    .split(",")
    .flatMap<number | string>((part) => (/^[\d\s–-]*$/.test(part) ? parseRows(part) : part.trim()));
}

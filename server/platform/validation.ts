import { ArpError, quote } from "../../shared/errors.ts";
import { formatCount } from "../../shared/limits.ts";
import { checkName } from "../../shared/problem/asteroid.ts";

const MAX_ROW_ID = 2 ** 31 - 1;

/** Text that cannot be an id becomes 0, which no row has. */
export function toRowId(id: string): number {
  return /^\d+$/.test(id) && Number(id) <= MAX_ROW_ID ? Number(id) : 0;
}

export function requireFound<T>(
  row: T | null | undefined,
  kind: string,
  id: string | number,
  field = "id",
): T {
  if (row) return row;
  throw new ArpError(
    "NOT_FOUND",
    `There is no ${kind} ${quote(String(id))}. It may have been deleted.`,
    field,
  );
}

/** A name or label as it is stored: trimmed, and fit for one line. */
export function cleanName(field: string, text: string): string {
  try {
    checkName(text.trim());
  } catch (error) {
    throw error instanceof ArpError ? new ArpError(error.code, error.message, field) : error;
  }
  return text.trim();
}

export function checkCount(field: string, items: readonly unknown[], maximum: number): void {
  if (items.length === 0)
    throw new ArpError("BAD_USER_INPUT", `No ${field} were given. Give at least one.`, field);
  if (items.length <= maximum) return;
  const message = `Too many ${field}: ${formatCount(items.length)} were given, and the limit is ${formatCount(maximum)}.`;
  throw new ArpError("LIMIT_EXCEEDED", message, field);
}

export function checkDistinct(field: string, names: readonly string[], remedy: string): void {
  const repeat = names.findIndex((name, index) => names.indexOf(name) < index);
  if (repeat < 0) return;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${quote(names[repeat])} is listed twice. ${remedy}`,
    `${field}.${repeat}`,
  );
}

import { ArpError } from "./errors.ts";

export const MAX_INSTANCE_SIZE = 1000;
/** Room for a catalogue of all minor planets, about 1.5 million, to grow. */
export const MAX_CATALOG_SIZE = 5_000_000;
export const MAX_BUDGET = 1_000_000;
/** Budget times instance size. It keeps the trace of one run near 100 MB. */
export const MAX_LEGS_PER_RUN = 50_000_000;
/** Of what a user's program prints to stderr, for each run. */
export const MAX_STDERR_CHARACTERS = 4000;
/** The largest GraphQL `Int`. */
export const MAX_SEED = 2_147_483_647;

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function checkInteger(field: string, value: number, minimum: number, maximum: number): void {
  if (Number.isInteger(value) && value >= minimum && value <= maximum) return;
  throw new ArpError(
    value > maximum ? "LIMIT_EXCEEDED" : "BAD_USER_INPUT",
    `${field} must be a whole number from ${formatCount(minimum)} to ${formatCount(maximum)}, not ${value}.`,
    field,
  );
}

/** The largest of nine digits, which fits a GraphQL `Int`. */
export const MAX_STORAGE_LIMIT_MB = 999_999_999;

export function formatMegabytes(bytes: number): string {
  return `${(bytes / 1e6).toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 })} MB`;
}

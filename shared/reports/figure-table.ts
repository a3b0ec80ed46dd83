export interface Figure {
  /** Null if all its runs were lost. */
  readonly value: number | null;
  readonly decimals: number;
  readonly bold?: boolean;
  readonly mark?: "▲" | "▽";
  /** Runs that failed or were cancelled, and are missing from it. */
  readonly lostRuns?: number;
}

export const LOST_MARK = "†";

export function digitsOf({ value, decimals }: Figure): string {
  return value?.toFixed(decimals) ?? "–";
}

/** What follows the digits. */
export function marksOf({ mark, lostRuns }: Figure): string {
  return `${lostRuns ? LOST_MARK : ""}${mark ? ` ${mark}` : ""}`;
}

/** All text in it may be users' text. */
export interface TextTable {
  readonly caption: string;
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly figures: readonly (Figure | null)[] }[];
}

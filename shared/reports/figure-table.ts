export interface Figure {
  readonly value: number;
  readonly decimals: number;
  readonly bold?: boolean;
  readonly mark?: "▲" | "▽";
}

/** All text in it may be users' text. */
export interface TextTable {
  readonly caption: string;
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly figures: readonly (Figure | null)[] }[];
}

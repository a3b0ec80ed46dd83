import { ArpError, quote } from "../../errors.ts";
import { checkAsteroid } from "../../problem/asteroid.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { parseName } from "../text/names.ts";
import { parseNumber, THREE_DECIMALS } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import type { TableRow } from "../text/table.ts";
import type { Column, Columns } from "./columns.ts";
import { parseEpoch } from "./epoch.ts";

export type ElementFormat = "sbdb" | "mpcorb" | "mpc-json" | "gtoc5" | "gtoc11" | "gtoc12" | "csv";

/** A row that has been found but not yet read, so that a refusal of it can be told from one of the whole file. */
export interface ElementRow {
  readonly line: number;
  read(row: number): Asteroid;
}

/** Takes a file of one format piece by piece. What `push` and `end` throw refuses the whole file. */
export interface RowSource<Piece> {
  readonly format: ElementFormat;
  push(piece: Piece): ElementRow[];
  end?(): void;
}

/** An asteroid with no name is named by its `row`. pandas writes the id 7 as 7.0 if another id is missing. */
export function readAsteroid({ line, cells }: TableRow, columns: Columns, row: number): Asteroid {
  const columnOf = (field: keyof Columns): Column | undefined =>
    columns[field].find(({ index }) => cells[index]) ?? columns[field][0];
  let column: Column | undefined;
  const cell = (field: keyof Columns): string => {
    column = columnOf(field);
    return column ? (cells[column.index] ?? "") : "";
  };
  try {
    checkDecimalMark(cell("e"), cell("aAu"));
    const asteroid = {
      name: parseName(cell("name").replace(/^(\d+)\.0$/, "$1") || String(row)),
      epochMjd: parseEpoch(cell("epochMjd"), column?.unit),
      aAu: parseNumber(cell("aAu")),
      e: parseNumber(cell("e")),
      iDeg: parseNumber(cell("iDeg")),
      nodeDeg: parseNumber(cell("nodeDeg")),
      periDeg: parseNumber(cell("periDeg")),
      meanAnomalyDeg: parseNumber(cell("meanAnomalyDeg")),
    };
    checkAsteroid(asteroid);
    return asteroid;
  } catch (error) {
    if (!(error instanceof ArpError) || !error.field) throw locate(error, line, column?.title);
    const advised = invalidFile(`${error.message} Correct the row or remove it.`);
    throw locate(advised, line, columnOf(error.field as keyof Columns)?.title);
  }
}

/** The axis is the one element for which 1.234 and 1234 are both in range. The eccentricity shows the row's mark. */
function checkDecimalMark(e: string, a: string): void {
  if (!THREE_DECIMALS.test(a) || !e.includes(a.includes(",") ? "." : ",")) return;
  throw invalidFile(
    `${quote(a)} may have decimals or thousands. Use one decimal mark, and none for thousands.`,
  );
}

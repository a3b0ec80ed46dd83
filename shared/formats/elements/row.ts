import { ArpError, quote } from "../../errors.ts";
import { KM_PER_AU } from "../../orbits/constants.ts";
import { meanMotionDegPerDay } from "../../orbits/mean-motion.ts";
import { checkAsteroid, checkElement } from "../../problem/asteroid.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { parseName } from "../text/names.ts";
import { parseNumber, THREE_DECIMALS } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import type { Column, Columns } from "./columns.ts";
import { parseEpoch, parseMoment } from "./epoch.ts";
import { checkFrame } from "./frame.ts";
import { readProperties } from "./properties.ts";

/** Every format comes down to this: the text of a row's values, and which is which. */
export interface RowCells {
  readonly cells: readonly string[];
  readonly columns: Columns;
}

/** A sound row that cannot be visited, of which tables of comets have many: an open orbit, or a very old one. */
export class UnfitRow extends ArpError {}

/** An asteroid with no name is named by its `row`. */
export function readAsteroid({ cells, columns }: RowCells, line: number, row: number): Asteroid {
  const columnOf = (field: keyof Columns): Column | undefined =>
    columns[field].find(({ index }) => cells[index]) ?? columns[field][0];
  let column: Column | undefined;
  const cell = (field: keyof Columns): string => {
    column = columnOf(field);
    return column ? (cells[column.index] ?? "") : "";
  };
  const amount = (field: keyof Columns): number => inOurUnits(parseNumber(cell(field)), column?.unit);
  const size = columns.aAu.length > 0 ? "aAu" : "qAu";
  const isTimed = columns.perihelionMjd.length > 0;
  try {
    for (column of columns.frame) checkFrame(cells[column.index] ?? "");
    checkDecimalMark(cell("e"), cell(size));
    // First, since an open orbit may have no axis and no mean anomaly.
    const e = amount("e");
    checkElement("e", e);
    const dated = isTimed && !cell("epochMjd") ? "perihelionMjd" : "epochMjd";
    const epochMjd = parseEpoch(cell(dated), column?.unit);
    checkElement("epochMjd", epochMjd);
    const aAu = size === "aAu" ? amount(size) : amount(size) / (1 - e);
    const asteroid = {
      name: parseName(bareName(cell("name")) || String(row)),
      epochMjd,
      aAu,
      e,
      iDeg: amount("iDeg"),
      nodeDeg: amount("nodeDeg"),
      periDeg: amount("periDeg"),
      meanAnomalyDeg: isTimed ? 0 : amount("meanAnomalyDeg"),
    };
    if (isTimed && dated === "epochMjd") {
      const daysSince = epochMjd - parseMoment(cell("perihelionMjd"), column?.unit);
      asteroid.meanAnomalyDeg = withinTurn(meanMotionDegPerDay(aAu) * daysSince);
    }
    checkAsteroid(asteroid);
    return Object.assign(asteroid, readProperties(cell("absoluteMagnitude"), cell("orbitUncertainty")));
  } catch (error) {
    if (!(error instanceof ArpError) || !error.field) throw locate(error, line, column?.title);
    const field = error.field === "aAu" ? size : (error.field as keyof Columns);
    const mayBeKm = field === size && !columnOf(size)?.unit && parseNumber(cell(size)) > KM_PER_AU / 100;
    const remedy = mayBeKm
      ? "If it is in kilometres, end its title with _km."
      : "Correct the row or remove it.";
    const { code, message } = locate(
      invalidFile(`${error.message} ${remedy}`),
      line,
      columnOf(field)?.title,
    ) as ArpError;
    throw new (field === "e" || field === "epochMjd" ? UnfitRow : ArpError)(code, message);
  }
}

/** pandas writes the id 7 as 7.0 if another id is missing, and Fortran puts names in single quotes. */
function bareName(text: string): string {
  return text.replace(/^(\d+)\.0$|^'([^']+)'$/, "$1$2");
}

function inOurUnits(value: number, unit = ""): number {
  if (unit === "km") return value / KM_PER_AU;
  return unit.startsWith("rad") ? (value * 180) / Math.PI : value;
}

export function withinTurn(degrees: number): number {
  return degrees - 360 * Math.floor(degrees / 360);
}

/** The axis is the one element for which 1.234 and 1234 are both in range. The eccentricity shows the row's mark. */
function checkDecimalMark(e: string, a: string): void {
  if (!THREE_DECIMALS.test(a) || !e.includes(a.includes(",") ? "." : ",")) return;
  throw invalidFile(
    `${quote(a)} may have decimals or thousands. Use one decimal mark, and none for thousands.`,
  );
}

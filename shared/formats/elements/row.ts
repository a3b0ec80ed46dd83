import { ArpError, quote } from "../../errors.ts";
import { KM_PER_AU } from "../../orbits/constants.ts";
import { meanMotionDegPerDay } from "../../orbits/mean-motion.ts";
import { checkAsteroid, checkElement } from "../../problem/asteroid.ts";
import type { Asteroid } from "../../problem/instance.ts";
import { parseName } from "../text/names.ts";
import { isBlank, parseNumber, THREE_DECIMALS } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import type { Column } from "./columns.ts";
import type { DateReader } from "./dates.ts";
import { roundEpoch } from "./epoch.ts";
import { checkFrame } from "./frame.ts";
import { readProperties } from "./properties.ts";
import type { RowCells } from "./source.ts";
import { inOurUnits } from "./titles.ts";

/** A sound row that cannot be visited, of which tables of comets have many: an open orbit, or a very old one. */
export class UnfitRow extends ArpError {}

/** An asteroid with no name is named by its `row`. */
export function readAsteroid(source: RowCells, line: number, row: number, dates: DateReader): Asteroid {
  const { cells, columns } = source;
  const columnOf = (list: readonly Column[]): Column | undefined =>
    list.length > 1 ? (list.find(({ index }) => cells[index]) ?? list[0]) : list[0];
  let column: Column | undefined;
  const cell = (list: readonly Column[]): string => {
    column = columnOf(list);
    return column ? (cells[column.index] ?? "") : "";
  };
  const amount = (list: readonly Column[]): number => inOurUnits(parseNumber(cell(list)), column?.unit);
  const has = (list: readonly Column[]): boolean => list.some(({ index }) => !isBlank(cells[index]));
  const standsIn = (spare: readonly Column[], usual: readonly Column[]): boolean =>
    spare.length > 0 && (usual.length === 0 || (!has(usual) && has(spare)));
  const size = standsIn(columns.qAu, columns.aAu) ? columns.qAu : columns.aAu;
  const dated = standsIn(columns.perihelionMjd, columns.epochMjd) ? "perihelionMjd" : "epochMjd";
  const isTimed = dated === "perihelionMjd" || standsIn(columns.perihelionMjd, columns.meanAnomalyDeg);
  try {
    for (column of columns.frame) checkFrame(cells[column.index] ?? "");
    checkDecimalMark(cell(columns.e), cell(size));
    // First, since an open orbit may have no axis and no mean anomaly.
    const e = amount(columns.e);
    checkElement("e", e);
    const aAu = size === columns.aAu ? amount(size) : amount(size) / (1 - e);
    // The reader of dates knows which of their columns is at fault.
    column = undefined;
    const epochMjd = roundEpoch(dates.read(dated, source, aAu));
    checkElement("epochMjd", epochMjd);
    const daysSince =
      isTimed && dated === "epochMjd" ? epochMjd - dates.read("perihelionMjd", source, aAu) : 0;
    const asteroid = {
      name: parseName(bareName(cell(columns.name)) || String(row)),
      epochMjd,
      aAu,
      e,
      iDeg: amount(columns.iDeg),
      nodeDeg: amount(columns.nodeDeg),
      periDeg: amount(columns.periDeg),
      meanAnomalyDeg: isTimed
        ? daysSince && withinTurn(meanMotionDegPerDay(aAu) * daysSince)
        : amount(columns.meanAnomalyDeg),
    };
    checkAsteroid(asteroid);
    return Object.assign(
      asteroid,
      readProperties(cell(columns.absoluteMagnitude), cell(columns.orbitUncertainty)),
    );
  } catch (error) {
    if (!(error instanceof ArpError) || !error.field)
      throw locate(error, line, (column ?? dates.column)?.title);
    const { field } = error;
    const atFault = field === "aAu" ? size : columns[field as keyof typeof columns];
    const mayBeKm = field === "aAu" && !columnOf(size)?.unit && parseNumber(cell(size)) > KM_PER_AU / 100;
    const remedy = mayBeKm
      ? "If it is in kilometres, end its title with _km."
      : "Correct the row or remove it.";
    const { code, message } = locate(
      invalidFile(`${error.message} ${remedy}`),
      line,
      (field === "epochMjd" ? dates.column : columnOf(atFault))?.title,
    ) as ArpError;
    throw new (field === "e" || field === "epochMjd" ? UnfitRow : ArpError)(code, message);
  }
}

/** pandas writes the id 7 as 7.0 if another id is missing, and Fortran puts names in single quotes. */
function bareName(text: string): string {
  return text.replace(/^(\d+)\.0$|^'([^']+)'$/, "$1$2");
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

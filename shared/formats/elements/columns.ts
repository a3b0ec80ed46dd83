import { ArpError, quote } from "../../errors.ts";
import { ELEMENT_FIELDS } from "../../problem/asteroid.ts";
import { columnFlag, titleAt, type ReadingLog } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { invalidFile } from "../text/refusal.ts";
import { chosenTitles, meaningOf, plainMeaning } from "./chosen-titles.ts";
import { FRAME_KEYS } from "./frame.ts";
import { describeMissing } from "./missing-columns.ts";
import { PROPERTY_KEYS, type Property } from "./properties.ts";
import { KNOWN, NAME_KEYS, omegaUnit, recognise, STAND_INS, unitKey, type Quantity } from "./titles.ts";

export interface Column {
  readonly index: number;
  readonly title: string;
  /** As the title or a row of units gives it; otherwise empty. */
  readonly unit: string;
}

/**
 * For each property, the columns that may hold it. A row is read from the first of them that is not empty.
 * The distance and the time of perihelion stand in for cells that are empty, and check the others.
 */
export type Columns = Record<Quantity | Property | "name" | "frame", readonly Column[]>;

const OTHER_MEANINGS: Record<string, string> = { absoluteMagnitude: "h", orbitUncertainty: "u" };
/** Under 1, so that of two lines that would do as the header, that with the usual titles is taken. */
const RARE_TITLE_WEIGHT = 0.9;

/** About how many of the seven elements the titles give. */
export function countElementColumns(titles: readonly string[]): number {
  const meanings = titles.flatMap((title) => recognise(title) ?? []);
  const weights = ELEMENT_FIELDS.map((field): number => {
    const found = meanings.filter(({ quantity }) => quantity === field || quantity === STAND_INS[field]);
    if (found.some(({ quantity, isRare }) => quantity === field && !isRare)) return 1;
    return found.length > 0 ? RARE_TITLE_WEIGHT : 0;
  });
  return weights.reduce((sum, weight) => sum + weight);
}

/**
 * Refuses a header that lacks an element, gives one twice, or gives one in a unit that is not read. With a `log`, the
 * user's choices apply, and the outcome is noted.
 */
export function mapColumns(
  titles: readonly string[],
  units: readonly string[] = [],
  log?: ReadingLog,
): Columns {
  const chosen = log ? chosenTitles(titles, log) : titles;
  try {
    const columns = columnsOf(
      chosen,
      titles.map((_, at) => titleAt(titles, at)),
      units,
    );
    log?.noteColumns(titles, (index) => meaningIn(columns, index));
    if (log && columns.epochMjd.length === 0) {
      log.warn(
        `No column gives the epoch, so each row is dated at its time of perihelion. If one does, say which (--column epoch=TITLE).`,
      );
    }
    return columns;
  } catch (error) {
    log?.noteColumns(titles, (index) => plainMeaning(chosen[index]));
    throw error;
  }
}

/** For a format whose columns are the same in every file. */
export function noteFixedColumns(columns: Columns, log: ReadingLog): void {
  if (log.reading.columns.length > 0) return;
  const all = Object.values(columns)
    .flatMap((list) => list)
    .sort((a, b) => a.index - b.index);
  log.noteColumns(
    all.map(({ title }) => title),
    (at) => meaningIn(columns, all[at].index),
  );
}

function meaningIn(columns: Columns, wanted: number): string | null {
  for (const [field, list] of Object.entries(columns)) {
    const column = list.find(({ index }) => index === wanted);
    if (column)
      return field in KNOWN ? meaningOf(field as Quantity, column.unit) : (OTHER_MEANINGS[field] ?? field);
  }
  return null;
}

/** `shown` are the titles for messages. */
function columnsOf(titles: readonly string[], shown: readonly string[], units: readonly string[]): Columns {
  const all = titles.map((title, index) => ({ index, title, known: recognise(title) }));
  const column = (index: number, unit: string): Column => ({
    index,
    title: shown[index],
    unit: unit || unitKey(units[index] ?? ""),
  });
  const keyed = (keys: readonly string[]): Column[] =>
    keys.flatMap((key) =>
      all.filter(({ title }) => columnKey(title) === key).map(({ index }) => column(index, "")),
    );
  const find = (quantity: Quantity, isWanted = (_: string): boolean => true): Column[] => {
    const found = all.filter(({ title, known }) => known?.quantity === quantity && isWanted(title));
    const usual = found.filter(({ known }) => !known?.isRare);
    const chosen = usual.length > 0 ? usual : found;
    return checkColumns(
      quantity,
      chosen.map(({ index, known }) => column(index, known?.unit ?? "")),
    );
  };

  const columns = {
    ...Object.fromEntries(ELEMENT_FIELDS.map((field) => [field, find(field)])),
    ...{ qAu: [], perihelionMjd: [], name: keyed(NAME_KEYS), frame: keyed(FRAME_KEYS) },
    absoluteMagnitude: keyed(PROPERTY_KEYS.absoluteMagnitude),
    orbitUncertainty: keyed(PROPERTY_KEYS.orbitUncertainty),
  } as unknown as Columns;
  const lacks = (quantity: Quantity): boolean => columns[quantity].length === 0;
  // Q is the aphelion, unless every title starts with a capital.
  const isCapitals = !titles.some((title) => /^[a-z]/.test(title));
  const isNear = (title: string): boolean => (isCapitals && lacks("aAu")) || !/^Q(?![a-z])(?!R)/.test(title);
  columns.qAu = standIn(lacks("aAu"), () => find("qAu", isNear));
  columns.perihelionMjd = standIn(lacks("meanAnomalyDeg") || lacks("epochMjd"), () => find("perihelionMjd"));
  if (lacks("epochMjd") && !lacks("perihelionMjd")) columns.meanAnomalyDeg = [];

  // Omega is the node and omega the perihelion, but titles change case. One alone is whichever is left.
  const omegas = all.filter(({ title }) => omegaUnit(title) !== null);
  if (omegas.length === 1 && lacks("nodeDeg") !== lacks("periDeg")) {
    const [{ index, title }] = omegas;
    const left = lacks("nodeDeg") ? "nodeDeg" : "periDeg";
    if (left === "nodeDeg" || /^[oω]/.test(title))
      columns[left] = checkColumns(left, [column(index, omegaUnit(title) ?? "")]);
  }

  const missing = ELEMENT_FIELDS.filter(
    (field) => lacks(field) && lacks(field === "epochMjd" ? "perihelionMjd" : (STAND_INS[field] ?? field)),
  );
  if (missing.length > 0) throw invalidFile(describeMissing(missing, titles, shown));
  checkAngleUnits(columns);
  return columns;
}

/** One that is not needed must not be the cause of a refusal. */
function standIn(isNeeded: boolean, find: () => Column[]): Column[] {
  try {
    return find();
  } catch (error) {
    if (isNeeded || !(error instanceof ArpError)) throw error;
    return [];
  }
}

export function angleColumns({ iDeg, nodeDeg, periDeg, meanAnomalyDeg }: Columns): Column[] {
  return [...iDeg, ...nodeDeg, ...periDeg, ...meanAnomalyDeg];
}

function checkColumns(quantity: Quantity, columns: Column[]): Column[] {
  const { label, units } = KNOWN[quantity];
  for (const column of columns) {
    if (column.unit !== "" && !units.includes(column.unit)) {
      throw invalidFile(
        `Column ${quote(column.title)} is in ${quote(column.unit)}. ` +
          `Give the ${label} ${units.length > 0 ? `in ${units[0]}` : "without a unit"}.`,
      );
    }
    // JPL gives a date in up to three forms, side by side.
    const twin = columns.find(
      (other) => other !== column && (!units.includes("jd") || other.unit === column.unit),
    );
    if (twin) {
      throw invalidFile(
        `Columns ${quote(column.title)} and ${quote(twin.title)} both give the ${label}. Remove or rename one, ` +
          `or say what each is (${columnFlag(meaningOf(quantity, ""), column.title)}).`,
      );
    }
  }
  // A spreadsheet rewrites calendar dates in its own manner, so numbers come first.
  return columns.sort((a, b) => Number(a.unit === "cal") - Number(b.unit === "cal"));
}

/** An angle with no unit is in degrees, but beside one in radians that would be a guess. */
function checkAngleUnits(columns: Columns): void {
  const angles = angleColumns(columns);
  const [radians, bare] = [
    angles.find(({ unit }) => unit.startsWith("rad")),
    angles.find(({ unit }) => !unit),
  ];
  if (!radians || !bare) return;
  throw invalidFile(
    `Column ${quote(radians.title)} is in radians, but ${quote(bare.title)} has no unit. ` +
      "Give every angle its unit, as in node_rad or node_deg.",
  );
}

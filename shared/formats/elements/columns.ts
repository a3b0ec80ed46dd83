import { quote } from "../../errors.ts";
import { ELEMENT_FIELDS } from "../../problem/asteroid.ts";
import { columnKey } from "../text/cells.ts";
import { invalidFile } from "../text/refusal.ts";
import { FRAME_KEYS } from "./frame.ts";
import { PROPERTY_KEYS, type Property } from "./properties.ts";
import { KNOWN, omegaUnit, recognise, unitKey, withMarksSpelt, type Quantity } from "./titles.ts";

export interface Column {
  readonly index: number;
  readonly title: string;
  /** As the title or a row of units gives it; otherwise empty. */
  readonly unit: string;
}

/**
 * For each property, the columns that may hold it. A row is read from the first of them that is not empty.
 * The distance and the time of perihelion have columns only where they are needed.
 */
export type Columns = Record<Quantity | Property | "name" | "frame", readonly Column[]>;

/** The most telling first. */
const NAME_KEYS = (
  "fullname name objectname asteroidname asteroid object pdes designation principaldesig id number spkid " +
  "designationandname targetname objid objectid"
).split(" ");
const STAND_INS: Partial<Record<Quantity, Quantity>> = { aAu: "qAu", meanAnomalyDeg: "perihelionMjd" };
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

/** Refuses a header that lacks an element, gives one twice, or gives one in a unit that is not read. */
export function mapColumns(titles: readonly string[], units: readonly string[] = []): Columns {
  const all = titles.map((title, index) => ({ index, title, known: recognise(title) }));
  const column = (index: number, unit: string): Column => ({
    index,
    title: titles[index],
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
  if (lacks("aAu")) columns.qAu = find("qAu", (title) => isCapitals || !/^Q(?![a-z])(?!R)/.test(title));
  if (lacks("meanAnomalyDeg") || lacks("epochMjd")) columns.perihelionMjd = find("perihelionMjd");
  if (!lacks("perihelionMjd")) columns.meanAnomalyDeg = [];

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
  if (missing.length > 0) throw invalidFile(describeMissing(missing, titles));
  checkAngleUnits(columns);
  return columns;
}

export function angleColumns({ iDeg, nodeDeg, periDeg, meanAnomalyDeg }: Columns): Column[] {
  return [...iDeg, ...nodeDeg, ...periDeg, ...meanAnomalyDeg];
}

function describeMissing(missing: readonly Quantity[], titles: readonly string[]): string {
  const usualKey = (quantity: Quantity): string => KNOWN[quantity].keys.split(" ")[0];
  const wanted = missing.map((quantity) => {
    const standIn = STAND_INS[quantity];
    return `the ${KNOWN[quantity].label} (${usualKey(quantity)}${standIn ? `, or ${usualKey(standIn)}` : ""})`;
  });
  const among = (pattern: RegExp, ...quantities: Quantity[]): string | undefined =>
    missing.some((quantity) => quantities.includes(quantity))
      ? titles.find((title) => pattern.test(columnKey(withMarksSpelt(title))))
      : undefined;
  const omega = among(/^(?:omega|ω)/, "nodeDeg", "periDeg");
  const otherAngle =
    among(/^(?:trueanom|meanlong|(?:ta|nu)(?:deg|rad)?$)/, "meanAnomalyDeg") ??
    among(/^(?:varpi|long(?:itude)?(?:of)?peri)/, "periDeg");
  let remedy = "Add or rename columns, or export again with all of epoch, a, e, i, om, w and ma.";
  if (otherAngle)
    remedy = `${quote(otherAngle)} is another angle: convert it, since renaming it is not enough.`;
  if (omega) remedy = `${quote(omega)} may be the node or the perihelion: rename it to node or peri.`;
  return `There is no column for ${wanted.join(", ")}. ${remedy}`;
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
        `Columns ${quote(column.title)} and ${quote(twin.title)} both give the ${label}. Remove or rename one.`,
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

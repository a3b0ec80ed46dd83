import { quote } from "../../errors.ts";
import type { Elements } from "../../orbits/elements.ts";
import { ELEMENT_FIELDS } from "../../problem/asteroid.ts";
import { columnKey } from "../text/cells.ts";
import { invalidFile } from "../text/refusal.ts";

export interface Column {
  readonly index: number;
  readonly title: string;
  /** As the title or a row of units gives it; otherwise empty. */
  readonly unit: string;
}

/** For each property, the columns that may hold it. A row is read from the first of them that is not empty. */
export type Columns = Record<keyof Elements | "name", readonly Column[]>;

const ANGLE = ["deg", "degree", "degrees"];

/**
 * Titles as `columnKey` gives them, the usual one first. Omega is missing on purpose: only its letter case tells
 * the node from the perihelion. So is a bare "perihelion", which may be a distance.
 */
const KNOWN: Record<keyof Elements, { label: string; keys: string; units: readonly string[] }> = {
  epochMjd: { label: "epoch", keys: "epoch epochdate epochofosculation", units: ["mjd", "jd", "cal"] },
  aAu: { label: "semi-major axis", keys: "a sma semimajoraxis semimajor", units: ["au"] },
  e: { label: "eccentricity", keys: "e ec ecc eccentricity", units: [] },
  iDeg: { label: "inclination", keys: "i in inc incl inclination", units: ANGLE },
  nodeDeg: {
    label: "longitude of the ascending node",
    keys: "node om lan raan ascnode ascendingnode longnode longascnode longitudeascendingnode longitudenode",
    units: ANGLE,
  },
  periDeg: {
    label: "argument of perihelion",
    keys: "peri w argperi argp aop argperihelion argperiapsis argumentperihelion argumentperiapsis perihelionargument",
    units: ANGLE,
  },
  meanAnomalyDeg: { label: "mean anomaly", keys: "ma m m0 meananomaly meananom", units: ANGLE },
};
/** The most telling first. */
const NAME_KEYS =
  "fullname name objectname asteroidname asteroid object pdes designation principaldesig id number spkid".split(
    " ",
  );
const FIELD_BY_KEY = new Map(
  ELEMENT_FIELDS.flatMap((field) => KNOWN[field].keys.split(" ").map((key) => [key, field] as const)),
);
/** Units that are refused are listed too, so that the refusal can name them. */
const UNIT_AT_END = /^(.*?)(mjd2000|mjd|jd|cal|au|km|deg|degrees?|rad|radians?)$/;
/** What may stand where a unit does, and says nothing about the scale. */
const NO_UNIT = /^(?:tdb|tt|utc|j2000|days?|d|date|none|unitless|dimensionless)$/;

function unitKey(text: string): string {
  const key = columnKey(text.replace("°", "deg")).replace(/(?<=jd)(?:tdb|tt|utc)$/, "");
  return NO_UNIT.test(key) ? "" : key;
}

export function isUnit(text: string): boolean {
  return UNIT_AT_END.exec(unitKey(text))?.[1] === "";
}

/** Reads titles such as `a`, `a (AU)`, `a_au` and `Longitude of the node [deg]`. */
function recognise(title: string): { field: keyof Elements; unit: string } | null {
  const [, words, bracketed = ""] = /^([^([]*)(?:[([](.*))?$/s.exec(title) ?? ["", ""];
  const key = columnKey(words.replace(/[\s_](?:of|the)(?=[\s_])/gi, ""));
  const whole = FIELD_BY_KEY.get(key) ?? FIELD_BY_KEY.get(columnKey(words));
  if (whole) return { field: whole, unit: unitKey(bracketed) };
  const [, stem, unit] = UNIT_AT_END.exec(key) ?? [];
  const field = stem === "" && unit.endsWith("jd") ? "epochMjd" : FIELD_BY_KEY.get(stem);
  return field ? { field, unit } : null;
}

export function countElementColumns(titles: readonly string[]): number {
  return new Set(titles.flatMap((title) => recognise(title)?.field ?? [])).size;
}

/** Refuses a header that lacks an element, gives one twice, or gives one in another unit. */
export function mapColumns(titles: readonly string[], units: readonly string[] = []): Columns {
  const all = titles.map((title, index) => ({ index, title, unit: "", known: recognise(title) }));
  const name = NAME_KEYS.flatMap((key) => all.filter(({ title }) => columnKey(title) === key));
  const found = ELEMENT_FIELDS.map((field) => {
    const columns = all.flatMap(({ index, title, known }) =>
      known?.field === field ? [{ index, title, unit: known.unit || unitKey(units[index] ?? "") }] : [],
    );
    return [field, checkColumns(field, columns)] as const;
  });
  const missing = found.filter(([, columns]) => columns.length === 0).map(([field]) => KNOWN[field]);
  if (missing.length === 0)
    return { ...(Object.fromEntries(found) as Record<keyof Elements, Column[]>), name };

  const wanted = missing.map(({ label, keys }) => `the ${label} (${keys.split(" ")[0]})`).join(", ");
  const omega = titles.find((title) => /^(?:omega|ω)/.test(columnKey(title)));
  const remedy = omega
    ? `${quote(omega)} may be the node or the perihelion: rename it to node or peri.`
    : "Add or rename columns, or export again with all of epoch, a, e, i, om, w and ma.";
  throw invalidFile(`There is no column for ${wanted}. ${remedy}`);
}

function checkColumns(field: keyof Elements, columns: Column[]): Column[] {
  const { label, units } = KNOWN[field];
  for (const column of columns) {
    if (column.unit !== "" && !units.includes(column.unit)) {
      throw invalidFile(
        `Column ${quote(column.title)} is in ${quote(column.unit)}. ` +
          `Give the ${label} ${units.length > 0 ? `in ${units[0]}` : "without a unit"}.`,
      );
    }
    // JPL gives the epoch in up to three forms, side by side.
    const twin = columns.find(
      (other) => other !== column && (field !== "epochMjd" || other.unit === column.unit),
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

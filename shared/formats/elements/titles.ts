import { KM_PER_AU } from "../../orbits/constants.ts";
import type { Elements } from "../../orbits/elements.ts";
import { columnKey } from "../text/cells.ts";

/** What a column may hold. The last two stand in for the axis and the mean anomaly, as in tables of comets. */
export type Quantity = keyof Elements | "qAu" | "perihelionMjd";

export const STAND_INS: Partial<Record<Quantity, Quantity>> = { aAu: "qAu", meanAnomalyDeg: "perihelionMjd" };

interface Known {
  readonly label: string;
  /** Titles as `columnKey` gives them, the usual one first. */
  readonly keys: string;
  /** Titles that count only if the header has none of `keys`. Add here, so that no file is read anew as having two. */
  readonly rareKeys?: string;
  readonly units: readonly string[];
}

const ANGLE = ["deg", "degree", "degrees", "rad", "radian", "radians"];
const DATE = ["mjd", "jd", "cal"];
const LENGTH = ["au", "km"];

/** Omega alone is missing on purpose, as is a bare "perihelion", which may be an angle, a distance or a time. */
export const KNOWN: Record<Quantity, Known> = {
  epochMjd: {
    label: "epoch",
    keys: "epoch epochdate epochofosculation",
    rareKeys:
      "epochosculation osculationepoch epochpacked packedepoch t0 tepoch oscepoch referenceepoch refepoch",
    units: DATE,
  },
  e: { label: "eccentricity", keys: "e ec ecc eccentricity", units: [] },
  aAu: { label: "semi-major axis", keys: "a sma semimajoraxis semimajor", units: LENGTH },
  iDeg: { label: "inclination", keys: "i in inc incl inclination", units: ANGLE },
  nodeDeg: {
    label: "longitude of the ascending node",
    keys: "node om lan raan ascnode ascendingnode longnode longascnode longitudeascendingnode longitudenode",
    rareKeys: "ascnodelongitude ascendingnodelongitude nodelongitude longascendingnode longitudeascnode",
    units: ANGLE,
  },
  periDeg: {
    label: "argument of perihelion",
    keys: "peri w argperi argp aop argperihelion argperiapsis argumentperihelion argumentperiapsis perihelionargument",
    rareKeys: "perihelionarg argperiap argperic argpericenter argumentpericenter argumentpericentre",
    units: ANGLE,
  },
  meanAnomalyDeg: { label: "mean anomaly", keys: "ma m m0 meananomaly meananom", units: ANGLE },
  qAu: {
    label: "perihelion distance",
    keys: "q qr periheliondistance periheliondist periapsisdistance",
    units: LENGTH,
  },
  perihelionMjd: {
    label: "time of perihelion",
    keys: "tp tperi periheliontime periheliondate timeperihelion timeperihelionpassage timeperiapsis",
    rareKeys: "peritime timeperi tperihelion perihelionpassage",
    units: DATE,
  },
};

/** The most telling first. */
export const NAME_KEYS = (
  "fullname name objectname asteroidname asteroid object pdes designation principaldesig id number spkid " +
  "designationandname targetname objid objectid readabledesignation provdes provisionaldesignation oid s3mid rownames"
).split(" ");

export interface Meaning {
  readonly quantity: Quantity;
  readonly unit: string;
  readonly isRare: boolean;
}

const BY_KEY = new Map(
  (Object.entries(KNOWN) as [Quantity, Known][]).flatMap(([quantity, { keys, rareKeys }]) =>
    [keys, rareKeys].flatMap((list, rank) =>
      (list?.split(" ") ?? []).map((key) => [key, { quantity, isRare: rank > 0 }] as const),
    ),
  ),
);
/** A unit that is refused is listed too, so that the refusal can name it. */
const UNIT_AT_END = /^(.*?)(mjd2000|mjd|jd|cal|au|km|deg|degrees?|rad|radians?)$/;
/** What may stand where a unit does, and says nothing about the scale. */
const NO_UNIT = /^(?:tdb|tt|utc|j2000|days?|d|date|none|unitless|dimensionless)$/;
const TIME_SCALE = /(?<=jd)(?:tdb|tt|utc)$/;

const [MIN_LONG_TITLE, MAX_LONG_TITLE] = [8, 100];
/** Words of long titles that change nothing, as in `Mean anomaly at epoch in degrees`. */
const PADDING =
  /\b(?:(?:in )?packed form(?: \.0)?|at (?:the )?epoch|(?:to|on) (?:the )?ecliptic|j2000(?:\.0)?|orbit(?:al)?|osculating|heliocentric|ecliptic|of|the|tt|tdb|in(?= \w))\b/gi;

export function inOurUnits(value: number, unit = ""): number {
  if (unit === "km") return value / KM_PER_AU;
  return unit.startsWith("rad") ? (value * 180) / Math.PI : value;
}

export function unitKey(text: string): string {
  const key = columnKey(text.replace("°", "deg")).replace(TIME_SCALE, "");
  return NO_UNIT.test(key) ? "" : key;
}

export function isUnit(text: string): boolean {
  return UNIT_AT_END.exec(unitKey(text))?.[1] === "";
}

/** A bar or a tilde makes ω the longitude of the perihelion, which is the node plus the argument. */
export function withMarksSpelt(title: string): string {
  return title.replace(/^\s*(?:w|ω|omega)[\s_]*(?:~|¯|[\u0303-\u0305]|bar|tilde)/i, "varpi");
}

function splitTitle(title: string): [words: string, bracketed: string] {
  const [, words, bracketed = ""] = /^([^([（]*)(?:[([（](.*))?$/s.exec(withMarksSpelt(title)) ?? ["", ""];
  return [words, bracketed];
}

/** Reads titles such as `a`, `a (AU)`, `a_au`, `epochMJD_TDB` and `Longitude of the node [deg]`. */
export function recognise(title: string): Meaning | null {
  const [words, bracketed] = splitTitle(title);
  const plain = recogniseWords(words, bracketed);
  if (plain || words.length < MIN_LONG_TITLE || words.length > MAX_LONG_TITLE) return plain;
  const shortened = words.replaceAll("_", " ").replace(PADDING, "");
  // What is left of a sentence is too easily a letter such as "a".
  const long = columnKey(shortened).length > 3 ? recogniseWords(shortened, bracketed) : null;
  return long && { ...long, isRare: true };
}

/** The unit in any title, as in `Omega (rad)` or `size_km`. */
export function statedUnit(title: string): string {
  const [words, bracketed] = splitTitle(title);
  const last = /(?:[\s_.]|(?<=[a-z])(?=[A-Z]))([A-Za-z]+\d*)\s*$/.exec(words)?.[1] ?? "";
  return recognise(title)?.unit ?? (unitKey(bracketed) || (isUnit(last) ? unitKey(last) : ""));
}

function recogniseWords(words: string, bracketed: string): Meaning | null {
  const key = columnKey(words.replace(/[\s_](?:of|the)(?=[\s_])/gi, ""));
  const whole = BY_KEY.get(key) ?? BY_KEY.get(columnKey(words));
  if (whole) return { ...whole, unit: unitKey(bracketed) };
  const [, stem, unit] = UNIT_AT_END.exec(key.replace(TIME_SCALE, "")) ?? [];
  // astroquery calls the epoch of Horizons' elements datetime_jd.
  const isEpoch = (stem === "" || stem === "datetime") && unit.endsWith("jd");
  const found = isEpoch ? { quantity: "epochMjd" as const, isRare: stem !== "" } : BY_KEY.get(stem);
  return found ? { ...found, unit, isRare: found.isRare || TIME_SCALE.test(key) } : null;
}

/** The unit of a title such as `Omega`, `Ω (deg)` or `omega_rad`, or null for any other. */
export function omegaUnit(title: string): string | null {
  const [words, bracketed] = splitTitle(title);
  const [, unit] = /^(?:omega|ω)(.*)$/.exec(columnKey(words)) ?? [];
  if (unit === "") return unitKey(bracketed);
  return ANGLE.includes(unit) ? unit : null;
}

import { ArpError, quote } from "../errors.ts";
import type { Elements } from "../orbits/elements.ts";
import type { Asteroid } from "./instance.ts";

export const MAX_NAME_LENGTH = 200;
/** 1900-01-01. A smaller number is more likely a year, or a date that lost digits, than an MJD. */
export const MIN_MJD = 15_020;
/** 2500-01-01. */
export const MAX_MJD = 234_166;

/** The least and the greatest value, and what a message says after them. */
export type Range = readonly [minimum: number, maximum: number, advice: string];

export const MJD_RANGE: Range = [MIN_MJD, MAX_MJD, " as an MJD (the years 1900 to 2500)"];
/** Eris has an H of -1.2, and the smallest asteroids that were ever seen have about 34. */
export const MAGNITUDE_RANGE: Range = [-5, 40, ""];
export const UNCERTAINTY_RANGE: Range = [0, 9, ""];
/** Catalogues write angles from 0 or from -180, and a mean anomaly may run a little past a full turn. */
const ANGLE_RANGE: Range = [-720, 720, " degrees"];

/** From well inside Mercury's orbit to the Oort cloud, and short of the parabola, where the elements fail. */
const RANGES: Record<keyof Elements, readonly [label: string, range: Range]> = {
  epochMjd: ["The epoch", MJD_RANGE],
  e: ["The eccentricity", [0, 0.999999, ": only elliptic orbits can be visited"]],
  aAu: ["The semi-major axis", [0.01, 100_000, " au: only elliptic orbits can be visited"]],
  iDeg: ["The inclination", [0, 180, " degrees"]],
  nodeDeg: ["The longitude of the node", ANGLE_RANGE],
  periDeg: ["The argument of perihelion", ANGLE_RANGE],
  meanAnomalyDeg: ["The mean anomaly", ANGLE_RANGE],
};

export const ELEMENT_FIELDS = Object.keys(RANGES) as readonly (keyof Elements)[];

/** A refusal's `field` is the property at fault. */
export function checkAsteroid(asteroid: Asteroid): void {
  checkName(asteroid.name);
  for (const field of ELEMENT_FIELDS) checkElement(field, asteroid[field]);
  const { absoluteMagnitude: h, orbitUncertainty: u } = asteroid;
  if (h != null) checkRange("absoluteMagnitude", h, "The absolute magnitude", MAGNITUDE_RANGE);
  if (u != null) checkRange("orbitUncertainty", u, "The orbit's uncertainty", UNCERTAINTY_RANGE);
}

export function checkElement(field: keyof Elements, value: number): void {
  checkRange(field, value, ...RANGES[field]);
}

export function checkRange(field: string, value: number, label: string, range: Range): void {
  const [minimum, maximum, advice] = range;
  if (Number.isFinite(value) && value >= minimum && value <= maximum) return;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${label} is ${value}, but must be from ${minimum} to ${maximum}${advice}.`,
    field,
  );
}

/** Postgres stores neither NUL nor half a surrogate pair, and a terminal obeys control characters. */
export function checkName(name: string): void {
  const refuse = (fault: string): ArpError =>
    new ArpError("BAD_USER_INPUT", `The name ${quote(name)} ${fault}.`, "name");
  if (name.trim() === "") throw refuse("is empty");
  if (name.length > MAX_NAME_LENGTH) throw refuse(`is longer than ${MAX_NAME_LENGTH} characters`);
  if (/[\p{Cc}\p{Cs}]/u.test(name)) throw refuse("holds a control character or a broken one");
}

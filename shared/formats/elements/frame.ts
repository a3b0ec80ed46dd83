// Elements in another frame, or round another centre, look like ours and give plausible nonsense.
import { quote, type ArpError } from "../../errors.ts";
import { invalidFile } from "../text/refusal.ts";

/** Titles of columns that say what a row's elements refer to. `format` is Sorcha's. */
export const FRAME_KEYS = "format frame referenceframe refsys refplane equinox center centre origin".split(
  " ",
);

export const WANTED_FRAME = "Give Keplerian elements round the Sun, in the J2000 ecliptic frame.";

/** What a text gives away, unless it names ours as well. */
const OTHER_FRAMES: readonly (readonly [sign: RegExp, ours: RegExp, what: string])[] = [
  [/barycent(?!ric dynamical)|^(?:bkep|bcom|ssb)$/i, /helioc/i, "barycentric, not round the Sun"],
  [/geocentric (?:el|orb)|^(?:geocent\w+|earth)$/i, /helioc/i, "geocentric, not round the Sun"],
  [
    /equatorial (?:frame|el|coord|plane|j2000)|j2000 equator|^(?:equator\w*|icrf|icrs|eme2000|equm\b.*)$/i,
    /eclip/i,
    "in the equatorial frame, not the ecliptic one",
  ],
  [/\bb1950/i, /j2000/i, "for the equinox of B1950, not J2000"],
];

export function stateVectors(sign: string): ArpError {
  return invalidFile(`The file holds state vectors, not orbital elements: ${sign}. ${WANTED_FRAME}`);
}

/** Refuses a cell, or the text above a header, that names another frame or centre. */
export function checkFrame(text: string, otherRemedy = ""): void {
  const other = OTHER_FRAMES.find(([sign, ours]) => sign.test(text) && !ours.test(text));
  if (!other) return;
  const [sign, , what] = other;
  const line = text.split("\n").find((part) => sign.test(part)) ?? text;
  throw invalidFile(
    `${quote(line.trim())} says that the elements are ${what}. ${WANTED_FRAME}${otherRemedy}`,
  );
}

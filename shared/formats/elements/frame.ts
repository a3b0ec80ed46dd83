// Elements in another frame, or round another centre, look like ours and give plausible nonsense.
import { ArpError, quote } from "../../errors.ts";
import type { ReadingLog } from "../reading.ts";
import { invalidFile } from "../text/refusal.ts";

/** Titles of columns that say what a row's elements refer to. `format` is Sorcha's. */
export const FRAME_KEYS = (
  "format frame refframe referenceframe refsys refplane equinox center centre origin " +
  "referenceplane referencesystem coordinatesystem coordinateframe centralbody centerbody centername " +
  "plane coordframe coordsys coordsystem"
).split(" ");

export const WANTED_FRAME = "Give Keplerian elements round the Sun, in the J2000 ecliptic frame.";

/** What a text gives away, unless it names ours as well. */
const OTHER_FRAMES: readonly (readonly [sign: RegExp, ours: RegExp, what: string])[] = [
  [
    /barycent(?!ric dynamical)|^(?:bkep|bcom|ssb|(?:500)?@(?:0|ssb))\b/i,
    /helioc/i,
    "barycentric, not round the Sun",
  ],
  [
    /geocentric (?:el|orb)|^(?:geocent\w+|earth|(?:500)?@?399)(?: *\(.*\))?$/i,
    /helioc/i,
    "geocentric, not round the Sun",
  ],
  [
    /^(?:mercury|venus|moon|mars|jupiter|saturn|uranus|neptune)(?: *\(.*\))?$/i,
    /helioc/i,
    "round a planet or moon, not the Sun",
  ],
  [
    /equatorial (?:frame|el|coord|plane|j2000)|j2000 equator|^(?:(?:helioc[a-z]+|earth|mean|j2000)[\W_]+)*(?:equator[a-z]*|[ig]cr[fs]\d?|eme ?2000|equm\b.*)(?:[\W_]+(?:equator[a-z]*|icr[fs]|j2000(?:\.0)?|and|of|equinox|frame))*\W*$/i,
    /eclip/i,
    "in the equatorial frame, not the ecliptic one",
  ],
  [/^(?:galactic|invariable(?: plane)?|teme|itrf\d*|ecef|eci)$/i, /eclip/i, "not in the ecliptic frame"],
  [
    /\bb1950|^1950(?:\.0)?$|(?:ecliptic|equinox) of date/i,
    /j2000/i,
    "for the equinox of B1950 or of date, not J2000",
  ],
];

export function stateVectors(sign: string): ArpError {
  return invalidFile(`The file holds state vectors, not orbital elements: ${sign}. ${WANTED_FRAME}`);
}

/** As in `# Reference frame: ICRF`. */
const STATEMENT = /(?:frame|plane|system|origin|cent(?:er|re|ral))(?: body)?(?: name)? *[:=] *(.*\S)/i;

/** Refuses a cell, or the text above a header, that names another frame or centre. */
export function checkFrame(text: string, otherRemedy = ""): void {
  const lines = text.split("\n");
  for (const [sign, ours, what] of OTHER_FRAMES) {
    const line = lines.find((part) => sign.test(part) || sign.test(STATEMENT.exec(part)?.[1] ?? ""));
    if (line !== undefined && !ours.test(text))
      throw invalidFile(
        `${quote(line.trim())} says that the elements are ${what}. ${WANTED_FRAME}${otherRemedy}`,
      );
  }
}

const MAX_REMARKS = 1000;

/** What the keys beside a JSON table say of its frame. One may qualify another, so they are judged together. */
export class FrameRemarks {
  private readonly words = new Set<string>();

  add(pieces: readonly { readonly text: string }[]): void {
    for (const { text } of pieces)
      for (const word of text.match(/[^"{}[\],:]+/g) ?? [])
        if (this.words.size < MAX_REMARKS) this.words.add(word.trim());
    if (pieces.length > 0) checkFrame([...this.words].join("\n"));
  }
}

/** A sheet of settings may be about the mission rather than the elements, so it refuses nothing. */
export function warnOfFrame(sheet: string, log: ReadingLog): void {
  try {
    checkFrame(
      sheet.replace(/^\t*([^\t\n:]*):?\t+([^\t\n]+).*/gm, "$1: $2"),
      " If they are that already, ignore this.",
    );
  } catch (error) {
    if (!(error instanceof ArpError)) throw error;
    log.warn(error.message);
  }
}

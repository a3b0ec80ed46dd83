// What a file is when it holds no elements that can be read. "A column is missing" would send its owner astray.
import type { ArpError } from "../../errors.ts";
import { columnKey } from "../text/cells.ts";
import { isFiller, looksLikeData } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { HEAD_LINES } from "../text/table.ts";
import { stateVectors, WANTED_FRAME } from "./frame.ts";
import type { Head } from "./source.ts";

const SIGNATURES: readonly (readonly [signature: RegExp, message: string])[] = [
  [
    /"format": ?"arplab-experiment"/,
    "is an exported experiment, not a list of asteroids. Give it to `arplab import`.",
  ],
  [/"format": ?"arplab-backup"/, "is a backup, not a list of asteroids. Give it to `arplab restore`."],
  [/^CCSDS_O[EP]M_VERS/m, `is a CCSDS message of state vectors, not orbital elements. ${WANTED_FRAME}`],
  [
    /^1 [ \d]{5}[UCS] .{60,}[\r\n]+2 [ \d]{5} /m,
    `holds two-line elements, of satellites of the Earth. ${WANTED_FRAME}`,
  ],
  [
    /^JPL\/HORIZONS /m,
    "is a page from Horizons with no table between $$SOE and $$EOE. Ask it for an ephemeris of the type ELEMENTS.",
  ],
];
const VALUE_TITLE = /^(?:value|fitness|cost|rawy)$/;
const EVALUATION_TITLE = /^(?:tour|x|x0|permutation|evaluations?)$/;

/** Null unless the start of the file shows what it is. */
export function otherKind(head: string): ArpError | null {
  const known = SIGNATURES.find(([signature]) => signature.test(head));
  if (known) return invalidFile(`The file ${known[1]}`);
  for (const line of head.split(/\r\n?|\n/, HEAD_LINES)) {
    const words = line.split(/[\s,;|([]+/).map(columnKey);
    if (isStateVector(words)) return stateVectors("it has columns of position and velocity");
    if (words.some((word) => VALUE_TITLE.test(word)) && words.some((word) => EVALUATION_TITLE.test(word)))
      return invalidFile("The file holds runs of an algorithm, not asteroids. Give it to `arplab import`.");
  }
  return null;
}

export function isStateVector(keys: readonly string[]): boolean {
  return ["x", "y", "z"].every((axis) => {
    const speed = new RegExp(`^(?:v${axis}|vel${axis}|${axis}dot|${axis}vel|d${axis}dt)`);
    return keys.some((key) => speed.test(key));
  });
}

export function unknownKind({ lines }: Head): ArpError {
  if (lines.every(({ text }) => isFiller(text)))
    return invalidFile("The file is empty. Save or download it again.");
  const numbers = lines.find(({ text }) => looksLikeData(text));
  return invalidFile(
    numbers
      ? `Line ${numbers.number}: No known header says which number is which, and the node and the perihelion could be swapped. ` +
          "Put a title over each column, in the file's own order, from name, epoch, a, e, i, node, peri and ma."
      : `No orbital elements were found in the first ${HEAD_LINES} lines. Give a table under a header such as ` +
          "name,epoch,a,e,i,node,peri,ma, or a file from JPL, the MPC, ESA, Lowell, NASA or GTOC as it was published.",
  );
}

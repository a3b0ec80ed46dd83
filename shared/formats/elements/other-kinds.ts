// What a file is when it holds no elements that can be read. "A column is missing" would send its owner astray.
import type { ArpError } from "../../errors.ts";
import { listTitles } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { findAnyHeader } from "../text/header.ts";
import { isFiller, looksLikeData } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { HEAD_LINES } from "../text/table.ts";
import { stateVectors, WANTED_FRAME } from "./frame.ts";
import type { Head } from "./source.ts";

export const RECORDS = 'In pandas, use to_json(orient="records"), or to_csv().';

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
/** Files of elements that a reader of tables would half understand. */
const RARE_FORMATS: typeof SIGNATURES = [
  [
    /^[^,\n]*,[eh](?:,[-+\d. ]*){6,7},\s*\d+\/[\d.]+\/\d{4}[^,\n]*,|^[^,\n]*,[hp], ?\d+\/[\d.]+\/\d{4},/m,
    "is an XEphem database (.edb), which is not read. Download the same bodies from the MPC in its own format. Or keep the " +
      "rows of type e, write their dates as YYYY-MM-DD, and add the header name,type,i,node,peri,a,n,e,ma,epoch,equinox,g,k.",
  ],
  [
    /^\s*EllipticalOrbit\s*(?:\{|$)/m,
    "is a Celestia catalogue (.ssc), which is not read. Copy Epoch, SemiMajorAxis, Eccentricity, Inclination, AscendingNode, " +
      "ArgOfPericenter and MeanAnomaly into a table with those titles.",
  ],
  [
    /^Name +\|.*\|Om[ .]*\|om[ .]*\|.*\^/m,
    "is a Find_Orb table (.sof), which is not read. Have Find_Orb write the MPCORB format, or make a CSV with the titles " +
      "name,epoch,tp,q,i,node,peri,e: Te is the epoch, Om is the node, om the perihelion.",
  ],
  [
    /"(?:COM|CAR|KEP)"\s*:\s*\{[^{}]*"coefficient_names"/,
    "is in the MPC's mpc_orb JSON, which is not read. Make a table of the six coefficient_values under COM, titled with " +
      "their coefficient_names, and add the epoch. Or download the bodies in the MPCORB format.",
  ],
  [
    /^\s*\{\s*(?:"[^"]*"\s*:\s*\{\s*"\d+"\s*:|"\d+"\s*:\s*\{|"schema"\s*:\s*\{\s*"fields")/,
    `is JSON by column or by index, as pandas writes it. ${RECORDS}`,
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

export function refuseRareFormats(head: string): void {
  const known = RARE_FORMATS.find(([signature]) => signature.test(head));
  if (known) throw invalidFile(`The file ${known[1]}`);
}

export function isStateVector(keys: readonly string[]): boolean {
  return ["x", "y", "z"].every((axis) => {
    const speed = new RegExp(`^(?:v${axis}|vel${axis}|${axis}dot|${axis}vel|d${axis}dt)`);
    return keys.some((key) => speed.test(key));
  });
}

export function unknownKind({ lines, log }: Head): ArpError {
  if (lines.every(({ text }) => isFiller(text)))
    return invalidFile("The file is empty. Save or download it again.");
  const header = findAnyHeader(lines);
  if (header) log.noteColumns(header.cells, () => null);
  const numbers = lines.find(({ text }) => looksLikeData(text));
  return invalidFile(
    numbers
      ? `Line ${numbers.number}: No known header says which number is which, and the node and the perihelion could be swapped. ` +
          (header
            ? `These titles are not known: ${listTitles(header.cells)}. Rename them to name, epoch, a, e, i, node, peri and ma, ` +
              "or say what each means (--column node=TITLE)."
            : "Put a title over each column, in the file's own order, from name, epoch, a, e, i, node, peri and ma.")
      : `No orbital elements were found in the first ${HEAD_LINES} lines. Give a table under a header such as ` +
          "name,epoch,a,e,i,node,peri,ma, or a file from JPL, the MPC, ESA, Lowell, NASA or GTOC as it was published.",
  );
}

import { atan2 } from "../../math/elementary.ts";
import { quote } from "../../errors.ts";
import { parseNumber } from "../text/numbers.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { mapColumns } from "./columns.ts";
import { stateVectors, WANTED_FRAME } from "./frame.ts";
import { withinTurn } from "./row.ts";
import type { RowCells } from "./source.ts";

/** One body of an OEF file, as the words of its lines. */
export interface OefRecord {
  readonly name?: string;
  /** The kind of elements, then the six. */
  readonly orbit?: readonly string[];
  /** MJD, the number and its time scale. */
  readonly time?: readonly string[];
  readonly magnitude?: string;
  readonly uncertainty?: string;
}

const ANGLES = ["i (deg)", "node (deg)", "peri (deg)"];
const KEPLERIAN = mapColumns(["name", "MJD", "a", "e", ...ANGLES, "M (deg)", "H", "U"]);
const COMETARY = mapColumns(["name", "MJD", "q", "e", ...ANGLES, "Tp (MJD)", "H", "U"]);

export function oefCells(record: OefRecord, line: number): RowCells {
  const { name = "", orbit = [], time = [], magnitude = "", uncertainty = "" } = record;
  const [kind, ...values] = orbit;
  try {
    if (kind === "CAR") throw stateVectors("its records are of the kind CAR");
    if (values.length !== 6 || time.length < 3)
      throw invalidFile(
        `The record ${quote(name)} lacks its MJD or some of its values. Copy it again whole.`,
      );
    if (kind === "KEP")
      return { cells: [name, time[1], ...values, magnitude, uncertainty], columns: KEPLERIAN };
    if (kind === "COM")
      return { cells: [name, time[1], ...values, magnitude, uncertainty], columns: COMETARY };
    if (kind === "EQU")
      return {
        cells: [
          name,
          time[1],
          ...fromEquinoctial(values.map(parseNumber)).map(String),
          magnitude,
          uncertainty,
        ],
        columns: KEPLERIAN,
      };
    throw invalidFile(
      `Elements of the kind ${quote(kind)} are not read, only KEP, EQU and COM. ${WANTED_FRAME}`,
    );
  } catch (error) {
    throw locate(error, line);
  }
}

/** h, k = e·sin ϖ, e·cos ϖ and p, q = tan(i/2)·sin Ω, tan(i/2)·cos Ω, where ϖ = Ω + ω and λ = ϖ + M. */
function fromEquinoctial([a, h, k, p, q, lambdaDeg]: number[]): number[] {
  const angleDeg = (sine: number, cosine: number): number => (atan2(sine, cosine) * 180) / Math.PI;
  const [varpiDeg, nodeDeg] = [angleDeg(h, k), angleDeg(p, q)];
  const iDeg = 2 * angleDeg(Math.sqrt(p * p + q * q), 1);
  return [
    a,
    Math.sqrt(h * h + k * k),
    iDeg,
    ...[nodeDeg, varpiDeg - nodeDeg, lambdaDeg - varpiDeg].map(withinTurn),
  ];
}

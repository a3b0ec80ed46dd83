// The asteroid list of the 11th Global Trajectory Optimisation Competition, which has no header.
import { DELIMITERS, splitCells } from "../text/cells.ts";
import { isFiller, looksLikeData } from "../text/lines.ts";
import { toNumber } from "../text/numbers.ts";
import { DelimitedSource } from "./delimited.ts";
import { byLines, type Format } from "./source.ts";

const TITLES = ["id", "epoch (MJD)", "a", "e", "i (deg)", "node (deg)", "peri (deg)", "M (deg)", "mass"];
/** Its lightest asteroid has 2.3e9 kg. No magnitude, diameter, Julian Date or SPK id in a ninth column is so large. */
const MIN_MASS_KG = 1e9;

/** Only the masses tell it from any other nine numbers, whose node and perihelion may be the other way round. */
export const gtoc11: Format = (head) => {
  const lines = head.lines.filter(({ text }) => !isFiller(text));
  for (const delimiter of DELIMITERS) {
    const rows = lines.map(({ text }) => (splitCells(text, delimiter) ?? []).filter((cell) => cell !== ""));
    const fits = rows.map((cells) => {
      const numbers = cells.map(toNumber);
      return (
        numbers.length === TITLES.length && numbers.every(Number.isFinite) && Number.isInteger(numbers[0])
      );
    });
    const first = fits.indexOf(true);
    if (first < 0) continue;
    const masses = rows.filter((_, at) => fits[at]).map((cells) => toNumber(cells[TITLES.length - 1]));
    const hasMasses = 2 * masses.filter((mass) => mass >= MIN_MASS_KG).length > masses.length;
    const hasTitles = rows
      .slice(0, first)
      .some((cells, at) => cells.length === TITLES.length && !looksLikeData(lines[at].text));
    if (hasTitles || !hasMasses) return null;
    // The half puts the header between two lines, so that it takes the place of none.
    const header = { line: lines[first].number - 0.5, cells: TITLES, delimiter };
    return byLines(new DelimitedSource("gtoc11", header, head.log, { lastColumnRead: TITLES.length - 1 }));
  }
  return null;
};

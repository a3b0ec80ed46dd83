// The Minor Planet Center's lists of Amors, Atens, Apollos and other unusual bodies, as its pages print them.
import { isFiller, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { mapColumns } from "./columns.ts";
import { byLines, type Format, type RowCells } from "./source.ts";

const HEADER = /^(\s*Designation \(and name\) +)Prov\. Des\. .* H +Epoch +M +Peri\. +Node +Incl\. +e +a /;
/** The names, the distances and perhaps H, then the epoch and the six elements. Widths vary from list to list. */
const ROW = /^(.*?) +\d+\.\d+ (.*?) +(\d{8})((?: +\d+\.\d+){6})(?: |$)/;
const COLUMNS = mapColumns([
  ...["Designation (and name)", "H", "Epoch"],
  ...["M (deg)", "Peri. (deg)", "Node (deg)", "Incl. (deg)", "e", "a"],
]);

export const mpcList: Format = ({ lines, log }) => {
  const header = lines.find(({ text }) => HEADER.test(text));
  if (!header) return null;
  const nameWidth = HEADER.exec(header.text)?.[1].length ?? 0;
  log.warn(
    "The MPC's lists are rounded, to 0.1° and 0.001 au, which can move a body by millions of kilometres within years. " +
      "For a real mission, use its NEA.txt or MPCORB.DAT.",
  );
  const isRow = ({ number, text }: Line): boolean =>
    number > header.number && !isFiller(text) && !HEADER.test(text);
  return byLines({
    format: "mpc-list",
    push: (all) => all.filter(isRow).map((line) => ({ line: line.number, cut: () => cut(line, nameWidth) })),
  });
};

function cut({ number, text }: Line, nameWidth: number): RowCells {
  const [, names, distances, epoch, elements] = ROW.exec(text) ?? [];
  if (!elements)
    throw invalidFile(
      `Line ${number}: The row lacks its epoch or one of the six numbers after it. Copy it again whole.`,
    );
  // As MPCORB.DAT names it: by its number and name, or else with its provisional designation.
  const own = names.slice(0, nameWidth).trim();
  const name = /^\(\d+\) +\S/.test(own) && names[nameWidth - 1] === " " ? own : names.trim();
  // A distance has three decimals or more.
  const magnitude = /(?:^| )(-?\d+\.\d\d?)$/.exec(distances)?.[1] ?? "";
  return { cells: [name, magnitude, epoch, ...elements.trim().split(/ +/)], columns: COLUMNS };
}

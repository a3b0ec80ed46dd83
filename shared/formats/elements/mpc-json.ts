import { columnKey } from "../text/cells.ts";
import { countElementColumns } from "./columns.ts";
import { FRAME_KEYS, FrameRemarks } from "./frame.ts";
import { asObject, cellText, isJson, objectReader, parseJson, type JsonObject } from "./json.ts";
import { JsonSplitter, type JsonPiece } from "./json-splitter.ts";
import type { Format } from "./source.ts";

/** With fewer of the seven, an object is about something else. */
const MIN_ELEMENTS = 5;

/** The Minor Planet Center's JSON, of asteroids or of comets, and any other list of flat objects. */
export const mpcJson: Format = ({ text, log }) => {
  // arplab's own exports and backups are named by `otherKind`.
  if (!isJson(text) || /^\s*\{\s*"format": ?"arplab-/.test(text)) return null;
  const isWrapped = wrapsBodies(text);
  const isRemark = (key: string): boolean => FRAME_KEYS.includes(columnKey(key));
  const splitter = new JsonSplitter((key, isItem) => !isWrapped || (isItem ? key !== "" : isRemark(key)));
  const remarks = new FrameRemarks();
  const bodiesIn = (pieces: JsonPiece[]): JsonPiece[] => {
    if (!isWrapped) return pieces;
    remarks.add(pieces.filter(({ key }) => isRemark(key)));
    return pieces.filter((piece) => !isRemark(piece.key) && piece.text.startsWith("{"));
  };
  const read = objectReader(log);
  return {
    format: "mpc-json",
    push: (chunk) =>
      bodiesIn(splitter.push(chunk)).map((piece) => ({
        line: piece.number,
        cut: () => read(joinParts(asObject(parseJson(piece))), piece.number),
      })),
    end: () => (splitter.end(), []),
  };
};

/** As in `{"frame": "ecliptic", "asteroids": [{…}]}`, where what stands before the list is no body itself. */
function wrapsBodies(head: string): boolean {
  const list = /^\s*\{/.test(head) && /:\s*\[\s*\{[^{}]*/.exec(head);
  const isBody = (text: string): boolean =>
    countElementColumns(text.match(/(?<=")[^"]{1,100}(?="\s*:)/g) ?? []) >= MIN_ELEMENTS;
  return !!list && isBody(list[0]) && !isBody(head.slice(0, list.index));
}

function joinParts(object: JsonObject): JsonObject {
  // As MPCORB.DAT writes it, such as "(1) Ceres".
  const name = cellText(object.Name) || cellText(object.Principal_desig);
  if (object.Number != null) object.Name = `${cellText(object.Number)} ${name}`.trim();
  const date = (...keys: string[]): string => keys.map((key) => cellText(object[key])).join("-");
  if (object.Year_of_perihelion != null)
    object.Tp ??= date("Year_of_perihelion", "Month_of_perihelion", "Day_of_perihelion");
  if (object.Year_of_perihelion != null && object.Epoch_year != null)
    object.Epoch ??= date("Epoch_year", "Epoch_month", "Epoch_day");
  // The H of a comet is that of its coma, and says nothing of its size.
  if (object.Year_of_perihelion != null) object.H = null;
  return object;
}

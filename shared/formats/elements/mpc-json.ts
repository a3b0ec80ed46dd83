import { asObject, cellText, isJson, objectReader, parseJson, type JsonObject } from "./json.ts";
import { JsonSplitter } from "./json-splitter.ts";
import type { Format } from "./source.ts";

/** The Minor Planet Center's JSON, of asteroids or of comets, and any other list of flat objects. */
export const mpcJson: Format = ({ text, log }) => {
  // arplab's own exports and backups are named by `otherKind`.
  if (!isJson(text) || /^\s*\{\s*"format": ?"arplab-/.test(text)) return null;
  const splitter = new JsonSplitter(() => true);
  const read = objectReader(log);
  return {
    format: "mpc-json",
    push: (chunk) =>
      splitter.push(chunk).map((piece) => ({
        line: piece.number,
        cut: () => read(joinParts(asObject(parseJson(piece))), piece.number),
      })),
    end: () => (splitter.end(), []),
  };
};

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

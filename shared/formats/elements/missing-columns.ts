import { quote } from "../../errors.ts";
import { columnFlag, listTitles } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { plainMeaning } from "./chosen-titles.ts";
import { KNOWN, STAND_INS, withMarksSpelt, type Quantity } from "./titles.ts";

/** `shown` are the same titles as the user knows them. */
export function describeMissing(
  missing: readonly Quantity[],
  titles: readonly string[],
  shown: readonly string[],
): string {
  const usualKey = (quantity: Quantity): string => KNOWN[quantity].keys.split(" ")[0];
  const wanted = missing.map((quantity) => {
    const standIn = STAND_INS[quantity];
    return `the ${KNOWN[quantity].label} (${usualKey(quantity)}${standIn ? `, or ${usualKey(standIn)}` : ""})`;
  });
  const among = (pattern: RegExp, ...quantities: Quantity[]): string | undefined =>
    missing.some((quantity) => quantities.includes(quantity))
      ? titles.find((title) => pattern.test(columnKey(withMarksSpelt(title))))
      : undefined;
  const omega = among(/^(?:omega|ω)/, "nodeDeg", "periDeg");
  const otherAngle =
    among(/^(?:trueanom|meanlong|(?:ta|nu)(?:deg|rad)?$)/, "meanAnomalyDeg") ??
    among(/^(?:varpi|long(?:itude)?(?:of)?peri)/, "periDeg");
  let remedy = "Add or rename columns, or export again with all of epoch, a, e, i, om, w and ma.";
  const strangers = shown.filter((_, at) => titles[at] !== "" && !plainMeaning(titles[at]));
  if (strangers.length > 0)
    remedy += ` These titles are not known: ${listTitles(strangers)}. Say what one means (--column ${usualKey(missing[0])}=TITLE).`;
  if (otherAngle)
    remedy = `${quote(otherAngle)} is another angle: convert it, since renaming it is not enough.`;
  if (omega)
    remedy = `${quote(omega)} may be the node or the perihelion: rename it to node or peri, or say which it is (${columnFlag("node", omega)}).`;
  return `There is no column for ${wanted.join(", ")}. ${remedy}`;
}

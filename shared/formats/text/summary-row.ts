import { quote, type ArpError } from "../../errors.ts";
import { invalidFile } from "./refusal.ts";

/** What spreadsheets and pandas call such a row. */
const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|average|avg|mean|median|count|std(?:\.? ?dev)?|standard deviation|summe|gesamt|mittelwert|moyenne|promedio|totale)(?: of all.*| \(.*\))?[.:]?$/i;
/** These could be names too, so they count only in a row that cannot be read. */
const PERHAPS_SUMMARY = /^(?:min(?:imum)?|max(?:imum)?|best|worst|(?:total|sum|average|mean)\b.*)[.:]?$/i;

/** A refusal if the first cell that is filled labels the row as one of totals or averages. */
export function summaryRow(cells: readonly string[], line: number, isUnreadable: boolean): ArpError | null {
  const label = cells.find((cell) => cell) ?? "";
  if (!SUMMARY.test(label) && !(isUnreadable && PERHAPS_SUMMARY.test(label))) return null;
  return invalidFile(
    `Line ${line}: ${quote(label)} starts a row of totals or averages, not of data. Remove the row.`,
  );
}

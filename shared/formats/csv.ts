export type CsvCell = string | number | boolean | null;

/** One line of RFC 4180 CSV, with its line end. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(",")}\r\n`;
}

function csvCell(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet runs text that starts like a formula; an apostrophe keeps it text. Text that already starts with
  // apostrophes before such a character gets one more, so that a reader can always take one off.
  const text = /^'*\s*[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

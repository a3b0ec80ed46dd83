// Not csv-parse: it needs Node's Buffer and one known delimiter, and takes twice as long as our whole reader.

/**
 * Two tabs stand for any run of them, as lines up columns, and a space for any run of white space. They come last,
 * so that a tie goes to a delimiter that can mark an empty cell.
 */
export const DELIMITERS = ["\t", ";", ",", "|", "\t\t", " "] as const;

export type Delimiter = (typeof DELIMITERS)[number];

/** The trimmed cells of a record, quoted as in RFC 4180. Null if a quote is still open at the end of the text. */
export function splitCells(text: string, delimiter: Delimiter): string[] | null {
  if (delimiter === "\t\t") return splitCells(text.trim().replace(/\t[ \t]*/g, "\t"), "\t");
  const record = delimiter === " " ? text.trim().replace(/[^\S\n]+/g, " ") : text;
  const cells: string[] = [];
  for (let start = 0; start <= record.length;) {
    while (record[start] === " ") start++;
    const close = record[start] === '"' ? closingQuote(record, start) : start;
    if (close < 0) return null;
    const next = record.indexOf(delimiter, close);
    const end = next < 0 ? record.length : next;
    const cell = record.slice(start, end).trim();
    if (close === start) cells.push(cell);
    else if (cell.length === close - start + 1) cells.push(unquote(cell));
    // Text follows the quote. Across lines, that means a stray quote has paired with one from another row.
    else if (cell.includes("\n")) return null;
    else cells.push(cell);
    start = end + 1;
  }
  return cells;
}

function unquote(cell: string): string {
  const text = cell.slice(1, -1).trim();
  // Looking first is much faster, and few cells have a quote inside.
  return text.includes('"') ? text.replaceAll('""', '"') : text;
}

function closingQuote(record: string, open: number): number {
  let at = record.indexOf('"', open + 1);
  while (at >= 0 && record[at + 1] === '"') at = record.indexOf('"', at + 2);
  return at;
}

/** A column's name reduced to what tells it apart: `Full name` and `full_name` both give `fullname`. */
export function columnKey(title: string): string {
  return title
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

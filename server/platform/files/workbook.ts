import { ArpError } from "../../../shared/errors.ts";
import { MAX_LINE_LENGTH } from "../../../shared/formats/text/lines.ts";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { formatCount } from "../../../shared/limits.ts";
import { textEncoding } from "./file-kind.ts";
import { withByteHead } from "./head.ts";

const ZIP_MAGIC = Buffer.from("PK\x03\x04", "latin1");
/** As stored. A workbook is held in memory, and `readWorkbook` bounds what it unpacks to. */
const MAX_STORED_BYTES = 32 * 2 ** 20;
const CHUNK_CHARACTERS = 65_536;

/** Turns an .xlsx workbook into tab-separated text, a line for each row of its sheet. Anything else passes unchanged. */
export async function* workbookAsText(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Buffer[] | null | undefined;
  let heldBytes = 0;
  for await (const bytes of withByteHead(chunks)) {
    if (held === undefined) held = bytes.subarray(0, ZIP_MAGIC.length).equals(ZIP_MAGIC) ? [] : null;
    if (!held) yield bytes;
    else if (held.push(bytes) && (heldBytes += bytes.length) > MAX_STORED_BYTES) break;
  }
  if (!held) return;
  const archive = Buffer.concat(held.splice(0));
  // Few files are workbooks, so the libraries are loaded only now.
  const { readWorkbook, tooLarge } = await import("./xlsx.ts");
  const isWorkbook = archive.includes("xl/workbook.xml") || archive.includes("xl/worksheets/");
  // It refuses any other zip archive by name.
  if (!isWorkbook) textEncoding(archive);
  if (heldBytes > MAX_STORED_BYTES) throw tooLarge(`is more than ${formatCount(MAX_STORED_BYTES)} bytes`);
  let text = "";
  for (const [index, row] of (await readWorkbook(archive)).entries()) {
    text += `${lineOf(row, index + 1)}\n`;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = "";
  }
  yield Buffer.from(text);
}

function lineOf(row: readonly unknown[], number: number): string {
  const cells = row.map(cellText);
  // Before joining, since thousands of cells may share one long text.
  if (cells.reduce((sum, cell) => sum + cell.length, 0) > MAX_LINE_LENGTH) {
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `Row ${number} of the sheet is longer than ${formatCount(MAX_LINE_LENGTH)} characters. Remove its long texts.`,
    );
  }
  // A sheet of one column holds lines of text that were never split.
  if (cells.length === 1) return cells[0].replace(/[\r\n]/g, " ");
  return cells
    .map((cell) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell).replace(/[\t\r\n]/g, " "))
    .join("\t");
}

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "");
  if (Number.isNaN(value.getTime()))
    throw invalidFile("A cell is formatted as a date but holds none. Format it as a number.");
  // The library rounds down, which leaves some whole seconds a millisecond short.
  return new Date(value.getTime() + Number(value.getUTCMilliseconds() === 999)).toISOString();
}

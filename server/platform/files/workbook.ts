import { ArpError } from "../../../shared/errors.ts";
import type { Sheet } from "../../../shared/formats/sheets.ts";
import { MAX_LINE_LENGTH } from "../../../shared/formats/text/lines.ts";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { formatCount } from "../../../shared/limits.ts";
import { textEncoding } from "./file-kind.ts";
import { withByteHead } from "./head.ts";

const ZIP_MAGIC = Buffer.from("PK\x03\x04", "latin1");
/** As stored. A workbook is held in memory, and `readWorkbook` bounds what it unpacks to. */
const MAX_STORED_BYTES = 32 * 2 ** 20;
const CHUNK_CHARACTERS = 65_536;

/** Passes the bytes on, unless they are a zip archive, as a workbook is. Those go into `archive`. */
export async function* exceptWorkbook(
  chunks: AsyncIterable<Uint8Array>,
  archive: Buffer[],
): AsyncGenerator<Uint8Array> {
  let isZip: boolean | undefined;
  let heldBytes = 0;
  for await (const bytes of withByteHead(chunks)) {
    isZip ??= bytes.subarray(0, ZIP_MAGIC.length).equals(ZIP_MAGIC);
    if (!isZip) yield bytes;
    else if (archive.push(bytes) && (heldBytes += bytes.length) > MAX_STORED_BYTES) break;
  }
}

/** The sheets of an .xlsx workbook. `checkLength` is told how much text they have given. */
export async function sheetsOf(archive: Buffer, checkLength: (characters: number) => void): Promise<Sheet[]> {
  // Few files are workbooks, so the libraries are loaded only now.
  const { readWorkbook, tooLarge } = await import("./xlsx.ts");
  const isWorkbook = archive.includes("xl/workbook.xml") || archive.includes("xl/worksheets/");
  // It refuses any other zip archive by name.
  if (!isWorkbook) textEncoding(archive);
  if (archive.length > MAX_STORED_BYTES)
    throw tooLarge(`is more than ${formatCount(MAX_STORED_BYTES)} bytes`);
  let length = 0;
  return (await readWorkbook(archive)).map(({ rows, ...sheet }) => ({
    ...sheet,
    async *text(): AsyncGenerator<string> {
      let text = "";
      for (const [index, row] of rows.entries()) {
        text += `${lineOf(row, index + 1)}\n`;
        if (text.length < CHUNK_CHARACTERS && index < rows.length - 1) continue;
        checkLength((length += text.length));
        yield text;
        text = "";
      }
    },
  }));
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

// read-excel-file trusts the sizes that an archive states, and fills every gap between cells. So the archive is
// unpacked and measured here, and the library is handed only what is known to fit in memory.
import { Unzip, UnzipInflate, zipSync } from "fflate";
import readSheets from "read-excel-file/universal";
import { ArpError } from "../../../shared/errors.ts";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { formatCount } from "../../../shared/limits.ts";
import {
  columnNumber,
  sheetStates,
  withoutEmptyEnd,
  withPlainDateSystem,
  WORKBOOK_PART,
  type SheetState,
} from "./xlsx-parts.ts";

/** The library needs about twelve times this in memory. */
const MAX_UNPACKED_BYTES = 32 * 2 ** 20;
/** Of all sheets, each counted as the rectangle from A1 to its last cell. */
const MAX_CELLS = 10_000_000;
/** What a row costs in memory, in cells, even when it is empty. */
const MIN_ROW_CELLS = 8;
const MAX_PARTS = 10_000;
/** Deflate expands by about 1,000 at most, so the limit is never passed by much. */
const STEP_BYTES = 4096;

export function tooLarge(fault: string): ArpError {
  return new ArpError(
    "LIMIT_EXCEEDED",
    `The workbook ${fault}. Save the sheet as CSV, which may be far larger.`,
  );
}

interface SheetRows extends Omit<SheetState, "merges"> {
  readonly name: string;
  readonly rows: readonly (readonly unknown[])[];
}

export async function readWorkbook(archive: Uint8Array): Promise<SheetRows[]> {
  try {
    const parts = unpack(archive);
    if (Object.values(parts).reduce((sum, part) => sum + countCells(part), 0) > MAX_CELLS)
      throw tooLarge(`spans more than ${formatCount(MAX_CELLS)} cells`);
    parts[WORKBOOK_PART] = withPlainDateSystem(parts[WORKBOOK_PART]);
    const states = sheetStates(parts);
    const sheets = await readSheets(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { trim: false });
    if (sheets.length === 0 || sheets.length !== states.length)
      throw new Error("The list of sheets is faulty.");
    // A sheet that is a chart has no rows.
    return sheets.map(({ sheet, data = [] }, at) => {
      const { merges, ...state } = states[at];
      fillMerged(data, merges);
      return { name: sheet.replace(/[\p{Cc}\p{Cs}]/gu, " "), ...state, rows: data };
    });
  } catch (error) {
    if (error instanceof ArpError) throw error;
    throw invalidFile("The workbook is damaged or cut short. Save it again, as .xlsx or as CSV.");
  }
}

/** A merged cell is stored only in its top row, as pandas does with an index. Rows with no number are headers. */
function fillMerged(rows: unknown[][], merges: SheetState["merges"]): void {
  if (merges.length === 0) return;
  const isData = rows.map((row) => row.some((cell) => typeof cell === "number"));
  for (const [column, top, bottom] of merges) {
    const value = rows[top]?.[column] ?? null;
    for (
      let row = top + 1;
      value !== null && row <= bottom && isData[row] && rows[row][column] === null;
      row++
    )
      rows[row][column] = value;
  }
}

function unpack(archive: Uint8Array): Record<string, Buffer> {
  const parts: Record<string, Buffer> = {};
  let [bytes, started, ended] = [0, 0, 0];
  const unzip = new Unzip((part) => {
    if (++started > MAX_PARTS) throw tooLarge(`has more than ${formatCount(MAX_PARTS)} parts`);
    const pieces: Uint8Array[] = [];
    part.ondata = (error, piece, isLast): void => {
      if (error) throw error;
      if ((bytes += piece.length) > MAX_UNPACKED_BYTES)
        throw tooLarge(`unpacks to more than ${formatCount(MAX_UNPACKED_BYTES)} bytes`);
      pieces.push(piece);
      if (!isLast) return;
      ended++;
      if (/^xl\/.*\.xml(?:\.rels)?$/.test(part.name))
        parts[part.name] = withoutEmptyEnd(Buffer.concat(pieces));
      pieces.length = 0;
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += STEP_BYTES)
    unzip.push(archive.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= archive.length);
  if (ended < started) throw new Error("A part of the archive does not end.");
  return parts;
}

/** By the addresses of a sheet's rows and cells. A cell that has a style but no value does not widen it. */
function countCells(part: Buffer): number {
  if (!part.includes("sheetData")) return 0;
  let [rows, columns] = [0, MIN_ROW_CELLS];
  const xml = part.toString("latin1");
  const attribute = /[\s:"']r\s*=\s*["']([^"']{0,20})(?=([^<]{0,40}))/g;
  for (let match; (match = attribute.exec(xml));) {
    const [, address, rest] = match;
    const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (digits === undefined) {
      // Outside a row or a cell it is no address, but xmlns:r, as Excel writes it, or a part of some text.
      const tag = xml.lastIndexOf("<", match.index);
      if (/^<(?:[^\s<>:]*:)?(?:c|row)\s/.test(xml.slice(tag, match.index + 1)))
        throw new Error("A cell has no valid address.");
      attribute.lastIndex = xml.indexOf("<", match.index) + 1 || xml.length;
      continue;
    }
    rows = Math.max(rows, Number(digits));
    if (!/^["'](?: [st]="\w+")* ?\/>/.test(rest)) columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

// Answers of JPL's SBDB Query API: the titles in `fields`, and a list for each body in `data`.
import { ArpError } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import type { ReadingLog } from "../reading.ts";
import { columnKey } from "../text/cells.ts";
import { invalidFile, locate } from "../text/refusal.ts";
import { mapColumns, type Columns } from "./columns.ts";
import { FRAME_KEYS, FrameRemarks } from "./frame.ts";
import { cellsAt, cellText, isJson, parseJson } from "./json.ts";
import { JsonSplitter, type JsonPiece } from "./json-splitter.ts";
import type { ElementRow, Format, RowSource } from "./source.ts";

/** A program that sorts keys puts `data` first, and its rows must wait. This is room for about 150,000. */
const MAX_WAITING_CHARACTERS = 30_000_000;
/** What keeping a row costs, however short it is. */
const MIN_ROW_CHARACTERS = 100;

/** pandas writes the same layout, with `columns` for `fields`. */
export const sbdbQuery: Format = ({ text, log }) =>
  isJson(text) && /"data"\s*:\s*\[\s*\[|"fields"\s*:\s*\[[^\]]*\]\s*,\s*"data"/.test(text)
    ? new QuerySource(log)
    : null;

class QuerySource implements RowSource {
  readonly format = "sbdb-query";
  private readonly splitter = new JsonSplitter((key, isItem) =>
    isItem ? key === "data" : key === "fields" || key === "columns" || FRAME_KEYS.includes(columnKey(key)),
  );
  /** Pages that were joined each have their own. */
  private header: { holder: number; width: number; columns: Columns } | null = null;
  private waiting: JsonPiece[] = [];
  private waitingCharacters = 0;

  private readonly remarks = new FrameRemarks();
  private readonly log: ReadingLog;

  constructor(log: ReadingLog) {
    this.log = log;
  }

  push(chunk: string): ElementRow[] {
    const pieces = this.splitter.push(chunk);
    const isTable = ({ key }: JsonPiece): boolean => key === "data" || key === "fields" || key === "columns";
    this.remarks.add(pieces.filter((piece) => !isTable(piece)));
    return pieces.filter(isTable).flatMap((piece) => {
      if (this.waiting.length > 0 && this.waiting[0].holder !== piece.holder) throw this.noFields();
      if (piece.key === "data") this.wait(piece);
      else this.readHeader(piece);
      const { header } = this;
      if (header?.holder !== piece.holder) return [];
      this.waitingCharacters = 0;
      return this.waiting.splice(0).map((row) => ({
        line: row.number,
        cut: () => {
          const values = parseJson(row);
          if (Array.isArray(values) && values.length === header.width) return cellsAt(values, header.columns);
          throw invalidFile(
            `Line ${row.number}: A row has not one value for each of the ${header.width} fields. Download it again.`,
          );
        },
      }));
    });
  }

  end(): ElementRow[] {
    this.splitter.end();
    if (this.waiting.length > 0) throw this.noFields();
    return [];
  }

  private readHeader(piece: JsonPiece): void {
    const titles = [parseJson(piece)].flat().map(cellText);
    try {
      this.header = { holder: piece.holder, width: titles.length, columns: mapColumns(titles, [], this.log) };
    } catch (error) {
      throw locate(error, piece.number);
    }
  }

  private wait(row: JsonPiece): void {
    this.waiting.push(row);
    this.waitingCharacters += Math.max(row.text.length, MIN_ROW_CHARACTERS);
    if (this.waitingCharacters <= MAX_WAITING_CHARACTERS) return;
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `The first ${formatCount(this.waiting.length)} rows come before their titles. Put "fields" before "data".`,
    );
  }

  private noFields(): ArpError {
    return invalidFile(
      `Line ${this.waiting[0].number}: No "fields" give the titles of these rows. Save the whole answer.`,
    );
  }
}

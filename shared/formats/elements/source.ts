import type { ArpError } from "../../errors.ts";
import type { ReadingLog } from "../reading.ts";
import { LineSplitter, type Line } from "../text/lines.ts";
import { HEAD_LINES } from "../text/table.ts";
import type { Columns } from "./columns.ts";

/** Every format comes down to this: the text of a row's values, and which is which. */
export interface RowCells {
  readonly cells: readonly string[];
  readonly columns: Columns;
}

/** A row that has been found but not yet cut up, so that a refusal of it can be told from one of the whole file. */
export interface ElementRow {
  readonly line: number;
  cut(): RowCells;
  /** For a row that cannot be read: the real cause, if it is no row of data at all. */
  explain?(): ArpError | null;
}

/** Takes a file of one format piece by piece. What `push` and `end` throw refuses the whole file. */
export interface RowSource<Piece = string> {
  /** Users see it, and it is stored with a catalogue. */
  readonly format: string;
  push(piece: Piece): ElementRow[];
  end?(): ElementRow[];
}

/** The start of a file, by which its format is told. */
export class Head {
  readonly text: string;
  readonly log: ReadingLog;
  private split?: readonly Line[];

  constructor(text: string, log: ReadingLog) {
    this.text = text;
    this.log = log;
  }

  /** Only on demand, since JSON may be one line of any length. */
  get lines(): readonly Line[] {
    return (this.split ??= new LineSplitter().push(this.text).slice(0, HEAD_LINES));
  }
}

/** Gives a source if the file is in this format. The source is then handed the file from its start. */
export type Format = (head: Head) => RowSource | null;

export function byLines(source: RowSource<Line[]>): RowSource {
  const splitter = new LineSplitter();
  return {
    format: source.format,
    push: (chunk) => source.push(splitter.push(chunk)),
    end: () => source.end?.() ?? [],
  };
}

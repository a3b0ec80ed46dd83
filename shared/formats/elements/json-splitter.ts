import { ArpError, quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { MAX_LINE_LENGTH, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";

const [LF, CR, SPACE, QUOTE, BACKSLASH] = [...'\n\r "\\'].map((sign) => sign.charCodeAt(0));
/** NeoWs, the deepest format, has seven levels. */
const MAX_DEPTH = 64;

export interface JsonPiece extends Line {
  readonly key: string;
  /** The same for pieces that have the same object round them. */
  readonly holder: number;
}

/** For an item, `key` is that of its array, and empty at the top of the file. */
type Choice = (key: string, isItem: boolean) => boolean;

/**
 * Cuts the chosen objects, arrays, strings and members that are numbers out of JSON, or out of several documents one after another, and keeps
 * nothing else. `JSON.parse` cannot take a catalogue whole: it is longer than a string may be.
 */
export class JsonSplitter {
  private readonly isChosen: Choice;
  /** What is open round the current place, outside any piece. */
  private readonly levels: { closer: string; key: string; holder: number }[] = [];
  private holders = 0;
  private key = "";
  private isAfterColon = false;
  private line = 1;
  private previous = 0;
  private inString = false;
  private isEscaped = false;
  /** A comment or a code fence, before or after a document. */
  private inComment = false;
  /** The piece or the key that is being cut out, with its part from earlier chunks. */
  private cut: {
    isKey: boolean;
    isNumber?: boolean;
    key: string;
    open: number;
    close: number;
    depth: number;
    held: string;
  } | null = null;
  private firstLine = 1;

  constructor(isChosen: Choice) {
    this.isChosen = isChosen;
  }

  push(chunk: string): JsonPiece[] {
    const pieces: JsonPiece[] = [];
    let start = 0;
    const take = ({ isKey, key, held }: NonNullable<typeof this.cut>, end: number): void => {
      const text = this.bounded(held + chunk.slice(start, end));
      if (isKey) this.key = text.slice(1, -1);
      else pieces.push({ number: this.firstLine, text, key, holder: this.levels.at(-1)?.holder ?? 0 });
      this.cut = null;
    };
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === CR || (code === LF && this.previous !== CR)) this.line++;
      this.previous = code;
      if (this.cut?.isNumber && !/[\d.e+-]/i.test(chunk[at])) take(this.cut, at);
      const { cut } = this;
      if (this.inComment) {
        this.inComment = code !== LF && code !== CR;
      } else if (this.inString) {
        this.inString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (cut) {
        if (code === QUOTE) this.inString = true;
        else if (code === cut.open) cut.depth++;
        else if (code === cut.close) cut.depth--;
      } else if (code > SPACE) {
        this.passSign(chunk[at]);
        start = at;
      }
      if (cut && cut.depth === 0 && !this.inString) take(cut, at + 1);
    }
    if (this.cut) this.cut.held = this.bounded(this.cut.held + chunk.slice(start));
    return pieces;
  }

  end(): void {
    if (!this.cut && this.levels.length === 0) return;
    throw invalidFile(`The JSON breaks off after line ${this.firstLine}. Save or download the whole file.`);
  }

  private passSign(sign: string): void {
    const level = this.levels.at(-1);
    const isInObject = level?.closer === "}";
    const isAtTop = !level?.holder;
    this.inComment = !level && "#/`".includes(sign);
    if (this.inComment) return;
    if (sign === level?.closer) this.levels.pop();
    else if (sign === "," || (sign === ":" && isInObject)) this.isAfterColon = sign === ":";
    else if ("}]".includes(sign) || (isAtTop && sign !== "{" && (level || sign !== "[")))
      throw this.outOfPlace(sign);
    else if ('"{['.includes(sign)) this.open(sign, isInObject);
    else if (this.isAfterColon && /[\d-]/.test(sign)) this.openNumber();
  }

  private openNumber(): void {
    const { key } = this;
    this.isAfterColon = false;
    if (!this.isChosen(key, false)) return;
    this.cut = { isKey: false, isNumber: true, key, open: NaN, close: NaN, depth: 1, held: "" };
    this.firstLine = this.line;
  }

  private open(sign: string, isInObject: boolean): void {
    const level = this.levels.at(-1);
    const isKey = isInObject && !this.isAfterColon;
    if ((isKey && sign !== '"') || this.levels.length === MAX_DEPTH) throw this.outOfPlace(sign);
    const key = isInObject ? this.key : (level?.key ?? "");
    const closer = sign === "{" ? "}" : "]";
    this.isAfterColon = false;
    this.inString = sign === '"';
    if (isKey || ((level || sign === "{") && this.isChosen(key, !isInObject))) {
      const [open, close] = [sign.charCodeAt(0), closer.charCodeAt(0)];
      this.cut = { isKey, key, open, close, depth: this.inString ? 0 : 1, held: "" };
      this.firstLine = this.line;
    } else if (!this.inString) {
      this.levels.push({ closer, key, holder: sign === "{" ? ++this.holders : (level?.holder ?? 0) });
    }
  }

  private outOfPlace(sign: string): ArpError {
    return invalidFile(
      `Line ${this.line}: ${quote(sign)} is out of place. Give a JSON array of objects, or a service's answer as it came.`,
    );
  }

  private bounded(text: string): string {
    if (text.length <= MAX_LINE_LENGTH) return text;
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `Line ${this.firstLine}: A JSON object is longer than ${formatCount(MAX_LINE_LENGTH)} characters. ` +
        "Give an array with one short object for each asteroid, or one epoch from Horizons.",
    );
  }
}

import { ArpError, quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { MAX_LINE_LENGTH, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";

const [LF, CR, SPACE, QUOTE, COMMA, BACKSLASH, OPEN, CLOSE] = [...'\n\r ",\\{}'].map((sign) =>
  sign.charCodeAt(0),
);

/**
 * Cuts a JSON array of objects, or objects one after another, into the text of each. `JSON.parse` cannot take a
 * catalogue whole: it is longer than a string may be.
 */
export class JsonObjectSplitter {
  private line = 1;
  private previous = 0;
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  private inArray = false;
  /** A comment or a code fence, before or after the array. */
  private inComment = false;
  /** The part of the current object that came in earlier chunks, and its first line. */
  private held = "";
  private firstLine = 1;
  /** Characters since the end of the last object. */
  private length = 0;

  push(chunk: string): Line[] {
    const objects: Line[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === CR || (code === LF && this.previous !== CR)) this.line++;
      this.previous = code;
      if (++this.length > MAX_LINE_LENGTH) throw this.tooLong();

      if (this.inComment) {
        this.inComment = code !== LF && code !== CR;
      } else if (this.inString) {
        this.inString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (code === OPEN) {
        if (this.depth++ === 0) [start, this.firstLine] = [at, this.line];
      } else if (this.depth === 0) {
        if (code > SPACE && code !== COMMA) this.passSign(chunk[at]);
      } else if (code === QUOTE) {
        this.inString = true;
      } else if (code === CLOSE && --this.depth === 0) {
        objects.push({ number: this.firstLine, text: this.held + chunk.slice(start, at + 1) });
        this.held = "";
        this.length = 0;
      }
    }
    if (this.depth > 0) this.held += chunk.slice(start);
    return objects;
  }

  end(): void {
    if (this.depth === 0 && !this.inArray) return;
    throw invalidFile(`The JSON breaks off after line ${this.firstLine}. Save or download the whole file.`);
  }

  private passSign(sign: string): void {
    this.inComment = !this.inArray && "#/`".includes(sign);
    if (this.inComment) return;
    if (sign !== (this.inArray ? "]" : "[")) {
      throw invalidFile(`Line ${this.line}: ${quote(sign)} is out of place. Give a JSON array of objects.`);
    }
    this.inArray = !this.inArray;
  }

  private tooLong(): ArpError {
    return new ArpError(
      "LIMIT_EXCEEDED",
      `Line ${this.firstLine}: A JSON object is longer than ${formatCount(MAX_LINE_LENGTH)} characters. ` +
        "Give an array with one object for each asteroid.",
    );
  }
}

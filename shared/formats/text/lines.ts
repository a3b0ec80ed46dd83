import { ArpError } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { isPlainNumber } from "./numbers.ts";

/** A tour of the largest instance, printed by NumPy with 18 decimals, takes 25,000. */
export const MAX_LINE_LENGTH = 65_536;
/** Blank lines count, so that a small archive full of them is refused early. */
const MAX_LINES = 10_000_000;
/** Enough text to tell a format by: a title, then a header of the greatest length. */
const HEAD_LENGTH = 2 * MAX_LINE_LENGTH;

export interface Line {
  /** From 1, as an editor counts. */
  readonly number: number;
  readonly text: string;
}

/**
 * The same text without a byte-order mark and with a line end after it. The first chunk holds `headLength`
 * characters or the whole text, however the text arrived.
 */
export async function* withHead(
  chunks: AsyncIterable<string>,
  headLength = HEAD_LENGTH,
): AsyncGenerator<string> {
  let head: string | null = "";
  for await (const chunk of chunks) {
    if (head === null) yield chunk;
    else if ((head += chunk).length >= headLength) {
      yield head.replace(/^\uFEFF/, "");
      head = null;
    }
  }
  yield `${head?.replace(/^\uFEFF/, "") ?? ""}\n`;
}

/** Cuts chunks at LF, CRLF and CR. A line is given out as soon as it ends, without waiting for an LF after a CR. */
export class LineSplitter {
  private rest = "";
  private endedInCr = false;
  private count = 0;
  private readonly maxLines: number;

  constructor(maxLines = MAX_LINES) {
    this.maxLines = maxLines;
  }

  push(chunk: string): Line[] {
    if (chunk === "") return [];
    const text = this.rest + (this.endedInCr && chunk[0] === "\n" ? chunk.slice(1) : chunk);
    this.endedInCr = chunk.endsWith("\r");
    const parts = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    const tooLong = parts.findIndex((part) => part.length > MAX_LINE_LENGTH);
    if (tooLong >= 0) {
      throw new ArpError(
        "LIMIT_EXCEEDED",
        `Line ${this.count + tooLong + 1} is longer than ${formatCount(MAX_LINE_LENGTH)} characters. ` +
          "Give a text file with one row on each line.",
      );
    }
    this.rest = parts.pop() ?? "";
    if (this.count + parts.length > this.maxLines) {
      throw new ArpError(
        "LIMIT_EXCEEDED",
        `The text has more than ${formatCount(this.maxLines)} lines. Split it.`,
      );
    }
    return parts.map((part) => ({ number: ++this.count, text: part }));
  }
}

/** Mostly numbers, or many of them: such a line is a row, perhaps a damaged one, and never a title or a comment. */
export function looksLikeData(text: string): boolean {
  const words = text.split(/[\s,;|"]+/).filter((word) => word !== "");
  const numbers = words.filter(isPlainNumber).length;
  return numbers >= 5 || (numbers >= 2 && 2 * numbers > words.length);
}

/** A line that holds no data: blank, bare separators, a rule, a code fence, a comment or the DOS end mark. */
export function isFiller(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  if (/^[\s,;|"=:\x1a-]*$|^```\w*\s*$/.test(text)) return true;
  return /^#(?:\s|#|$)/.test(text) && !looksLikeData(text);
}

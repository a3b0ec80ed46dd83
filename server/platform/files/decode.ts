import { isUtf8 } from "node:buffer";
import { MAX_LINE_LENGTH } from "../../../shared/formats/text/lines.ts";
import { textEncoding } from "./file-kind.ts";
import { withByteHead } from "./head.ts";

/** Western words seldom have more accented letters in a row; words in other scripts nearly always do. */
const MAX_WINDOWS_1252_RUN = 3;
/** A character takes up to four bytes, so a longer run is in a line that the readers refuse. */
const MAX_HELD_BYTES = 4 * MAX_LINE_LENGTH;

/** Without bytes, it gives what it still holds. */
type Decoder = (bytes?: Buffer) => string;

/** Decodes UTF-8, UTF-16 or Windows-1252 as the bytes arrive. What is none of these becomes U+FFFD. */
export async function* decodeText(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decode: Decoder | undefined;
  for await (const bytes of withByteHead(chunks)) {
    decode ??= decoderFor(bytes);
    yield decode(bytes);
  }
  if (decode) yield decode();
}

function decoderFor(head: Buffer): Decoder {
  const encoding = textEncoding(head);
  if (encoding === "utf-8") return eightBitDecoder();
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/**
 * The first byte that tells Windows-1252 from UTF-8 may be on the last line, and edited files mix the two, so each
 * run of bytes beyond ASCII is judged alone. A run at the end of a chunk waits for the next.
 */
function eightBitDecoder(): Decoder {
  let held: Buffer = Buffer.alloc(0);
  let isStart = true;
  return (bytes) => {
    const all = bytes && held.length === 0 ? bytes : Buffer.concat(bytes ? [held, bytes] : [held]);
    const mayHold = bytes && held.length <= MAX_HELD_BYTES;
    const end = mayHold ? all.findLastIndex((byte) => byte < 0x80) + 1 : all.length;
    const start = isStart && all.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
    if (end > 0) isStart = false;
    held = all.subarray(end);
    const whole = all.subarray(start, end);
    return isUtf8(whole) ? whole.toString() : whole.toString("latin1").replace(/[\x80-\xff]+/g, decodeRun);
  };
}

function decodeRun(run: string): string {
  const bytes = Buffer.from(run, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  if (bytes.length > MAX_WINDOWS_1252_RUN) return "\uFFFD";
  // Without `stream`, Node 20 takes a shortcut through Latin-1, which has control characters for € and the dashes.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  return text.replace(/[\x80-\x9f]/g, "\uFFFD");
}

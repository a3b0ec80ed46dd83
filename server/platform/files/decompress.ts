import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import xz from "xz-decompress";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { withByteHead } from "./head.ts";

/** RFC 1952 and the .xz file format specification. */
const GZIP_MAGIC = Buffer.from("1f8b", "hex");
const XZ_MAGIC = Buffer.from("fd377a585a00", "hex");
/** In an xz header, where the kind of checksum is, and the one kind that the decoder lacks. */
const XZ_CHECK_OFFSET = 7;
const XZ_CHECK_SHA256 = 0x0a;
/** What a file stream reads at once. zlib's own 16 KiB makes four times as many trips to its thread. */
const CHUNK_BYTES = 65_536;

/** Unpacks gzip and xz, told by their first bytes; anything else passes unchanged. */
export async function* decompress(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = withByteHead(chunks);
  /** A failure to read, which must not pass for damage to the archive. */
  let failure: unknown;
  async function* from(head: Buffer): AsyncGenerator<Buffer> {
    yield head;
    try {
      yield* source;
    } catch (error) {
      throw (failure = error);
    }
  }
  try {
    const first = await source.next();
    if (first.done) return;
    const startsWith = (magic: Buffer): boolean => first.value.subarray(0, magic.length).equals(magic);
    const kind = startsWith(GZIP_MAGIC) ? "gzip" : startsWith(XZ_MAGIC) ? "xz" : null;
    if (!kind) return yield* from(first.value);
    if (kind === "xz" && first.value[XZ_CHECK_OFFSET] === XZ_CHECK_SHA256) {
      throw invalidFile(
        "The xz archive has a SHA-256 checksum. Unpack it, or compress it with xz's defaults.",
      );
    }
    let isWhole = true;
    try {
      if (kind === "gzip") yield* gunzip(from(first.value));
      else isWhole = yield* unxz(from(first.value));
    } catch {
      throw (
        failure ?? invalidFile(`The ${kind} archive is damaged or cut short. Download or compress it again.`)
      );
    }
    if (!isWhole)
      throw invalidFile("The file is several xz archives joined. Unpack it, or compress it as one.");
  } finally {
    await source.return(undefined);
  }
}

function gunzip(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  // An error reaches the reader through the last stream, so the callback has nothing to do.
  return pipeline(
    Readable.from(chunks, { objectMode: false }),
    createGunzip({ chunkSize: CHUNK_BYTES }),
    () => {},
  );
}

/** The decoder stops without a word at the end of the first archive. This returns false if another follows. */
async function* unxz(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Uint8Array, boolean> {
  let tail: Buffer | null = null;
  let isJoined = false;
  async function next(): Promise<Buffer | null> {
    const { done, value } = await chunks.next();
    if (done) return null;
    const seen = tail ? Buffer.concat([tail, value]) : value.subarray(1);
    isJoined ||= seen.includes(XZ_MAGIC);
    tail = seen.subarray(1 - XZ_MAGIC.length);
    return value;
  }
  const input = new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const chunk = await next();
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
    },
    { highWaterMark: 0 },
  );
  const reader = new xz.XzReadableStream(input).getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    // Cancelling frees the decoder's lock for the rest of the thread. It throws if the decoder has already ended.
    await reader.cancel().catch(() => {});
  }
  while (!isJoined && (await next()));
  return !isJoined;
}

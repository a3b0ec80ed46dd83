/** Longer than the signature of any kind of file that is told apart. */
const HEAD_BYTES = 16;

/**
 * The same bytes, with a first chunk that is long enough to tell what they are. A line end also completes it, since
 * a program that writes to our standard input waits for the answer to its first line.
 */
export async function* withByteHead(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head === null) {
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < HEAD_BYTES && !/.[\r\n]/s.test(head.toString("latin1"))) continue;
    yield head;
    head = null;
  }
  if (head?.length) yield head;
}

import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { MAX_FILE_BYTES } from "./open-text.ts";

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `The file is larger than the limit of ${formatCount(MAX_FILE_BYTES)} bytes. Compress or split it.`,
      "file",
    );
  }
}

/** Saves the bytes to a temporary file first, so that a slow sender holds no thread and no transaction. */
export async function withTemporaryFile<T>(
  bytes: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "arplab-upload-"));
  const path = join(folder, "file");
  async function* bounded(): AsyncGenerator<Uint8Array> {
    let total = 0;
    for await (const chunk of bytes) {
      checkFileSize((total += chunk.length));
      yield chunk;
    }
  }
  try {
    await pipeline(bounded, createWriteStream(path));
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

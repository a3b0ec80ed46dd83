import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ArpError } from "../../shared/errors.ts";
import { formatCount } from "../../shared/limits.ts";
import type { Step } from "../downloads/transfers.ts";
import { MAX_FILE_BYTES } from "../files/open-text.ts";
import type { Lab } from "../lab.ts";
import { ThreadPool } from "../threads/thread.ts";
import type { FileInput } from "../uploads/types.ts";
import type { ImportHandlers } from "./import-thread.ts";

const IMPORT_THREADS = 2;

export function importThreads(): ThreadPool<ImportHandlers> {
  return new ThreadPool(new URL("./import-thread.js", import.meta.url), IMPORT_THREADS);
}

/** Imports are rare and large, so the thread ends afterwards and gives its memory back. */
export function callImporter<Name extends keyof ImportHandlers>(
  { importers, databaseUrl }: Lab,
  name: Name,
  input: Omit<Parameters<ImportHandlers[Name]>[0], "databaseUrl">,
  options: { onProgress?(step: Step): void; signal?: AbortSignal } = {},
): Promise<Awaited<ReturnType<ImportHandlers[Name]>>> {
  return importers.use((thread) =>
    thread.call(name, { ...input, databaseUrl } as never, options as never).finally(() => thread.close()),
  );
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `A file holds at most ${formatCount(MAX_FILE_BYTES)} bytes. Compress or split it.`,
      "file",
    );
  }
}

/** Saves the bytes to a temporary file first, so that a slow sender holds no thread and no transaction. */
export async function withSpooled<T>(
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

export function fileInputBytes({ text, base64 }: FileInput): Uint8Array {
  if (text != null && base64 == null) return Buffer.from(text);
  if (base64 != null && text == null && !/[^\w+/=\s-]/.test(base64)) return Buffer.from(base64, "base64");
  throw new ArpError("BAD_USER_INPUT", "Give the file either as text or as valid base64.", "file");
}

import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { ArpError, quote } from "../../../shared/errors.ts";
import type { Sheet } from "../../../shared/formats/sheets.ts";
import { invalidFile } from "../../../shared/formats/text/refusal.ts";
import { formatCount } from "../../../shared/limits.ts";
import type { ProgressStep } from "../progress.ts";
import { decodeText } from "./decode.ts";
import { decompress } from "./decompress.ts";
import { exceptWorkbook, sheetsOf } from "./workbook.ts";

/** 2 GiB, as stored and again once unpacked. 1.5 million rows with all of JPL's columns take under half of it. */
export const MAX_FILE_BYTES = 2 ** 31;

export interface TextOptions {
  readonly maxBytes?: number;
  /** In bytes as stored. The total is 0 for a pipe or a stream. */
  readonly onProgress?: (readBytes: number, totalBytes: number) => void;
}

const READ_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Check the path",
  EISDIR: "is a folder. Give a file in it",
  EACCES: "may not be read. Check its permissions",
};

/**
 * Streams a file as text: plain, gzip or xz, in UTF-8, UTF-16 or Windows-1252, or gives the sheets of a workbook. The
 * readers bound the length of a line, since JSON may be a single one. Only one xz file is unpacked at a time in a thread, so read to the end or
 * leave the loop, and do not wait inside it for another, such as the benchmark's catalogue.
 */
export async function* openText(path: string, options: TextOptions = {}): AsyncGenerator<string | Sheet[]> {
  const { maxBytes = MAX_FILE_BYTES, onProgress } = options;
  try {
    const { size } = await stat(path);
    if (size > maxBytes) throw tooLarge("is", maxBytes);
    yield* streamText(createReadStream(path), { maxBytes, onProgress: (read) => onProgress?.(read, size) });
  } catch (error) {
    const { syscall, code = "" } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw invalidFile(`${quote(path)} ${READ_FAULTS[code] ?? `cannot be read (${code})`}.`);
  }
}

export function openWithProgress(
  path: string,
  report: (step: ProgressStep) => void,
): AsyncGenerator<string | Sheet[]> {
  return openText(path, {
    onProgress: (done, total) => report({ step: "Reading", progress: total && done / total }),
  });
}

/** As `openText`, for bytes that are not in a file. */
export async function* streamText(
  bytes: AsyncIterable<Uint8Array>,
  options: TextOptions = {},
): AsyncGenerator<string | Sheet[]> {
  const { maxBytes = MAX_FILE_BYTES, onProgress } = options;
  const stored = counted(bytes, (count) => {
    if (count > maxBytes) throw tooLarge("is", maxBytes);
    onProgress?.(count, 0);
  });
  const checkUnpacked = (count: number): void => {
    if (count > maxBytes) throw tooLarge("unpacks to", maxBytes);
  };
  const archive: Buffer[] = [];
  yield* decodeText(counted(exceptWorkbook(decompress(stored), archive), checkUnpacked));
  if (archive.length > 0) yield await sheetsOf(Buffer.concat(archive.splice(0)), checkUnpacked);
}

async function* counted(
  chunks: AsyncIterable<Uint8Array>,
  onCount: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const chunk of chunks) {
    onCount((count += chunk.length));
    if (chunk.length > 0) yield chunk;
  }
}

function tooLarge(verb: string, maxBytes: number): ArpError {
  return new ArpError(
    "LIMIT_EXCEEDED",
    `The file ${verb} more than ${formatCount(maxBytes)} bytes. Split it, or leave out columns that are not read.`,
  );
}

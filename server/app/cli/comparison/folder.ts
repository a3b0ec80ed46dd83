import { readdirSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { unzipSync } from "fflate";
import { ArpError, messageOf } from "../../../../shared/errors.ts";
import type { Export } from "../../../features/exchange/export/files.ts";
import { writeAtomically } from "../../../platform/files/write-file.ts";

/** Files that one comparison has and the next may lack. */
const OPTIONAL_FILE = /^(ranks|critical-difference|convergence|ecdf|sweep|boxes)[\w-]*\.(tex|csv|svg|pdf)$/;

function unusable(folder: string, error: unknown): ArpError {
  return new ArpError("BAD_USER_INPUT", `Cannot write into ${folder}: ${messageOf(error).split(",")[0]}.`);
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw unusable(folder, error);
  }
}

export function checkFolder(folder: string, overwrite: boolean): void {
  if (folder === "") throw new ArpError("BAD_USER_INPUT", "--out is empty. Name a folder.");
  if (filesIn(folder).length === 0 || overwrite) return;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${folder} is not empty. Name another folder, or add --overwrite to replace the files of the same names.`,
  );
}

export async function writeFiles(folder: string, { content }: Export): Promise<void> {
  const files = Object.entries(unzipSync(await buffer(Readable.from(content))));
  const stale = filesIn(folder).filter(
    (name) => OPTIONAL_FILE.test(name) && files.every(([own]) => own !== name),
  );
  await mkdir(folder, { recursive: true }).catch((error: unknown) => Promise.reject(unusable(folder, error)));
  // The server does not choose the folder.
  for (const [name, bytes] of files)
    await writeAtomically(join(folder, basename(name)), (output) => pipeline([bytes], output));
  if (stale.length > 0)
    console.error(`warning: These files in ${folder} are not of this comparison: ${stale.join(", ")}.`);
  console.error(
    `Wrote ${files.length} files to ${folder}. results.tex shows them all: compile it with pdflatex.`,
  );
}

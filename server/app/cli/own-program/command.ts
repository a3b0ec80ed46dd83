import { createHash } from "node:crypto";
import { accessSync, closeSync, constants, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { ArpError, quote } from "../../../../shared/errors.ts";

/** Only these arguments and programs are read, because any other may be a file that the program writes to. */
const SOURCE_FILE = /\.(py|r|jl|[cm]?[jt]s|sh|rb|pl|lua|m|go|java|jar|php|exe)$/i;
/** Linux reads no more of that line (BINPRM_BUF_SIZE). */
const SHEBANG_BYTES = 256;

function isFile(path: string, mode = constants.R_OK): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Refuses a mistyped program once, before anything is stored, and not in every run. */
export function checkProgram(program: string): void {
  const folders = basename(program) === program ? (process.env.PATH ?? "").split(delimiter) : null;
  const endings = process.platform === "win32" ? ["", ".exe", ".com"] : [""];
  const paths = folders?.map((folder) => join(folder, program)) ?? [program];
  const found = paths
    .flatMap((path) => endings.map((ending) => path + ending))
    .find((path) => isFile(path, constants.X_OK));
  const fault = found && shebangFault(found);
  if (found && !fault) return;

  let remedy = "There is no such program.";
  if (fault) remedy = fault;
  else if (isFile(program, constants.X_OK)) remedy = `Write ./${program} for a program in this folder.`;
  else if (isFile(program))
    remedy = "It is not executable. Put its interpreter first, as in python3 search.py.";
  else if (/\s/.test(program))
    remedy = "No shell is used, so give the program and each argument as separate words.";
  throw new ArpError("BAD_USER_INPUT", `Cannot start ${quote(program)}. ${remedy}`);
}

function shebangFault(path: string): string | null {
  if (process.platform === "win32" || !isFile(path)) return null;
  const [start, file] = [Buffer.alloc(SHEBANG_BYTES), openSync(path, "r")];
  readSync(file, start);
  closeSync(file);
  const text = start.toString();
  if (text.startsWith("\uFEFF#!"))
    return "A byte-order mark hides its #! line. Save it as UTF-8 without one, with LF line endings.";
  if (/^#![^\n]*\r\n/.test(text))
    return "Its lines end as on Windows, so its #! line names no program. Save it with LF line endings.";
  const interpreter = /^#! *(\/\S+)\s/.exec(text)?.[1];
  return interpreter && !isFile(interpreter, constants.X_OK)
    ? `Its #! line names ${quote(interpreter)}, which is no program here. Correct that line.`
    : null;
}

/** Changes with the command and with the code that it names, so that an edited program never resumes older runs. */
export function commandDigest(command: readonly string[]): string {
  const hash = createHash("sha256").update(JSON.stringify(command));
  for (const file of codeFiles(command)) hash.update(readFileSync(file));
  return hash.digest("hex");
}

export function codeFiles(command: readonly string[]): string[] {
  return command.filter((word, index) => {
    const isCode = index === 0 ? basename(word) !== word : SOURCE_FILE.test(word) || isProgram(word);
    return isCode && isFile(word);
  });
}

/** Windows takes every file for one. */
function isProgram(path: string): boolean {
  return process.platform !== "win32" && isFile(path, constants.X_OK);
}

export function codeChanged(): ArpError {
  return new ArpError(
    "BAD_USER_INPUT",
    "The program's code has changed since the command began, so no more runs were started. " +
      "Run the command again for a new experiment, or undo the change first to resume this one.",
  );
}

/** For people to read. */
export function commandText(command: readonly string[]): string {
  return command.map((word) => (/^[\w./:=,@+-]+$/.test(word) ? word : JSON.stringify(word))).join(" ");
}

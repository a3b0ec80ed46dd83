import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { postgresBinary, UNPRIVILEGED } from "./binaries.ts";

/**
 * `nobody` cannot walk down to a folder under root's home. But a child enters its working folder and gets its standard
 * input before it gives up its privileges, and Linux lets it name both without walking.
 */
export const THROUGH_PROC = UNPRIVILEGED !== null && process.platform === "linux";

/** Windows's STATUS_DLL_NOT_FOUND. The program prints nothing. */
const DLL_NOT_FOUND = 0xc0000135;
/** On Windows, Postgres inherits the pipe for pg_ctl's complaints, which therefore never closes. */
const LAST_WORDS_MS = 500;

interface Files {
  readonly stdin?: number;
  readonly stdout?: number;
}

/** Runs a program on the cluster in `folder`, and throws its complaint and exit code if it fails. */
export async function runProgram(
  program: Parameters<typeof postgresBinary>[0],
  folder: string,
  args: string[],
  { stdin, stdout }: Files = {},
): Promise<void> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^PG/i.test(name)));
  const child = spawn(postgresBinary(program), args, {
    ...UNPRIVILEGED,
    cwd: folder,
    // Not as -D, which pg_ctl would pass through a shell.
    env: { ...env, LC_ALL: "C", PGDATA: THROUGH_PROC ? "/proc/self/cwd" : folder },
    stdio: [stdin ?? "ignore", stdout ?? "ignore", "pipe"],
    // Ctrl-C must reach arplab alone, which stops Postgres last. On Windows a hidden console does that, while a
    // detached program has none, and each of its children would open a window.
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  let complaint = "";
  child.stderr?.on("data", (text: Buffer) => (complaint += String(text)));
  const closed = new Promise((resolve) => child.on("close", resolve));
  const [code, signal] = (await once(child, "exit").catch((error: NodeJS.ErrnoException) => {
    const remedy =
      error.code === "ENOENT" && process.platform === "linux" ? "; it needs glibc, which Alpine lacks" : "";
    throw new Error(`${program} cannot be run (${error.message})${remedy}`);
  })) as [number | null, string | null];
  if (code !== 0) await Promise.race([closed, sleep(LAST_WORDS_MS)]);
  child.stderr?.destroy();
  if (code !== 0) throw new Error(describeExit(program, code ?? signal, complaint));
}

export function describeExit(program: string, ending: number | string | null, complaint: string): string {
  if (ending === DLL_NOT_FOUND)
    return `${program} lacks a library; install the Microsoft Visual C++ Redistributable for x64`;
  const how = typeof ending === "number" ? `with exit code ${ending}` : `by ${ending}`;
  const words = complaint.trim().replace(/\s+/g, " ").replace(/\.$/, "");
  return `${program} ended ${how}${words && `: ${words}`}`;
}

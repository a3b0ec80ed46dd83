import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { codeFiles } from "./command.ts";

const TIMEOUT_MS = 10_000;

export interface GitState {
  readonly gitCommit?: string;
  readonly gitDirty?: boolean;
}

/** Of the repository that holds the program's code, or else of this folder. Empty if there is none, or no git. */
export async function gitState(command: readonly string[]): Promise<GitState> {
  // The last file, since the first may be an interpreter.
  const cwd = dirname(codeFiles(command).at(-1) ?? ".");
  const git = async (...args: string[]): Promise<string | undefined> => {
    // Without the flag, a status takes a lock that the user's own git may be waiting for.
    const running = promisify(execFile)("git", ["--no-optional-locks", ...args], {
      cwd,
      timeout: TIMEOUT_MS,
    });
    return (await running.catch(() => null))?.stdout.trim();
  };
  const gitCommit = await git("rev-parse", "--verify", "HEAD");
  if (!gitCommit) return {};
  const changes = await git("status", "--porcelain");
  return { gitCommit, gitDirty: changes === undefined ? undefined : changes !== "" };
}

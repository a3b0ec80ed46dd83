// A program leads a process group of its own, so that one signal reaches whatever it has started.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export const HAS_GROUPS = process.platform !== "win32";

/** The number of the system call `read`. */
const READ = ({ x64: 0, arm64: 63 } as Record<string, number>)[process.arch];

export function killGroup(id: number): void {
  if (HAS_GROUPS) signalGroup(id, "SIGKILL");
  else spawnSync("taskkill", ["/pid", String(id), "/t", "/f"], { windowsHide: true });
}

/** Whether the group exists. */
export function signalGroup(id: number, signal: "SIGKILL" | 0): boolean {
  try {
    return process.kill(HAS_GROUPS ? -id : id, signal);
  } catch {
    return false;
  }
}

/** Only Linux has /proc, and a process may end at any moment. */
function fromProc<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

const wordsOf = (path: string): string[] => fromProc(() => readFileSync(path, "utf8").match(/\S+/g) ?? []);

const threadsOf = (pid: string): string[] =>
  fromProc(() => readdirSync(`/proc/${pid}/task`)).map((thread) => `/proc/${pid}/task/${thread}`);

function descendantsOf(pid: string): string[] {
  const children = threadsOf(pid).flatMap((thread) => wordsOf(`${thread}/children`));
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** The groups of a process's descendants, some of which may have left its own. */
export function groupsBelow(pid: number): number[] {
  return descendantsOf(String(pid)).flatMap((child) => {
    // The name in brackets may hold spaces. State, parent and group follow it.
    const words = wordsOf(`/proc/${child}/stat`);
    const group = Number(words[words.findLastIndex((word) => word.endsWith(")")) + 3]);
    return group > 1 ? [group] : [];
  });
}

/** True only if that is certain: its one thread is blocked reading stdin, and it has no child that could print. */
export function onlyWaitsForInput(pid: number): boolean {
  const threads = threadsOf(String(pid));
  const [call, descriptor] = wordsOf(`/proc/${pid}/syscall`);
  const reads = call === String(READ) && descriptor === "0x0";
  return reads && threads.length === 1 && descendantsOf(String(pid)).length === 0;
}

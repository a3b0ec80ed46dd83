import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { MAX_STDERR_CHARACTERS } from "../../../../shared/limits.ts";
import { groupsBelow, HAS_GROUPS, killGroup, signalGroup } from "./processes.ts";

/** How much of its output the message of a failure repeats. */
const TAIL_CHARACTERS = 1500;
const TAIL_LINES = { stdout: 3, stderr: 15 };
const REST_OF_LINE_MS = 0.1;
/** To sleep on, since timers last a millisecond at least. */
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** A user's program while it runs, with the processes that it starts and the end of what it prints. */
export class Program {
  readonly child: ChildProcessWithoutNullStreams;
  /** Resolves when it has ended: to how, or to null if all was well. */
  readonly ended: Promise<string | null>;
  hasEnded = false;

  private readonly tails = { stdout: "", stderr: "" };
  private readonly onGroups: (groups: number[]) => void;
  private groups: number[] = [];

  constructor(
    [file, ...args]: readonly string[],
    env: NodeJS.ProcessEnv,
    onGroups: (groups: number[]) => void,
  ) {
    const child = spawn(file, args, { env, detached: HAS_GROUPS, windowsHide: true });
    this.child = child;
    this.onGroups = onGroups;
    this.ended = new Promise<string | null>((resolve) => {
      child.on("error", (error) => resolve(`could not be started (${error.message})`));
      child.on("exit", (code, signal) =>
        resolve(signal ? `was ended by ${signal}` : code ? `ended with exit code ${code}` : null),
      );
    }).finally(() => {
      this.hasEnded = true;
      // Its children would hold its output open.
      this.kill();
    });
    if (child.pid) onGroups((this.groups = [child.pid]));
    // It need not read its values.
    child.stdin.on("error", () => {});
    child.stderr.setEncoding("utf8").on("data", (text: string) => this.keep("stderr", text));
  }

  async *output(): AsyncGenerator<string> {
    // A pipe that we closed before killing it would add an error of our own making to its stderr.
    const chunks = this.child.stdout.setEncoding("utf8").iterator({ destroyOnReturn: false });
    for await (const text of chunks as AsyncIterable<string>) {
      this.keep("stdout", text);
      yield text;
      // Unbuffered Python writes each number and each space by itself, and waking for every one is costly.
      if (!text.endsWith("\n")) Atomics.wait(NEVER_SET, 0, 0, REST_OF_LINE_MS);
    }
  }

  /** Notes the groups of its descendants, which cannot be traced once it has ended. */
  findGroups(): void {
    if (!this.child.pid || this.hasEnded) return;
    const known = new Set([...this.groups, ...groupsBelow(this.child.pid)]);
    // The id of a group that is gone may be given to a stranger.
    const groups = [...known].filter((id) => signalGroup(id, 0));
    if (String(groups) !== String(this.groups)) this.onGroups((this.groups = groups));
  }

  kill(): void {
    this.findGroups();
    if (HAS_GROUPS || !this.hasEnded) this.groups.forEach(killGroup);
    this.onGroups((this.groups = []));
  }

  /** The end of what it has printed, safe for a terminal and for Postgres. */
  tail(name: "stdout" | "stderr"): string {
    return stripVTControlCharacters(this.tails[name])
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, "\uFFFD");
  }

  /** As paragraphs. */
  lastOutput(): string[] {
    return (["stdout", "stderr"] as const).flatMap((name) => {
      const text = [...this.tail(name)].slice(-TAIL_CHARACTERS).join("").trimEnd();
      const lines = text.split("\n").slice(-TAIL_LINES[name]);
      return text ? [[`The end of its ${name}:`, ...lines].join("\n  ")] : [];
    });
  }

  private keep(name: "stdout" | "stderr", text: string): void {
    this.tails[name] = (this.tails[name] + text).slice(-MAX_STDERR_CHARACTERS);
  }
}

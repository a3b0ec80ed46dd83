import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { builtModule } from "../../../platform/paths.ts";
import { killGroup } from "./processes.ts";

/** Knows the process groups of every run under way, and has them killed however this process ends. */
export class Guard {
  private readonly groups = new Map<object, readonly number[]>();
  private readonly child = spawn(
    process.execPath,
    [fileURLToPath(builtModule("app/cli/own-program/guard-main"))],
    { stdio: ["pipe", "ignore", "ignore"], detached: true, windowsHide: true },
  );
  private readonly ended = new Promise((resolve) => this.child.on("close", resolve).on("error", resolve));

  constructor() {
    this.child.stdin.on("error", () => {});
  }

  watch(run: object, groups: readonly number[]): void {
    if (groups.length > 0) this.groups.set(run, groups);
    else this.groups.delete(run);
    this.child.stdin.write(`${JSON.stringify([...this.groups.values()].flat())}\n`);
  }

  kill(run: object): void {
    this.groups.get(run)?.forEach(killGroup);
    this.watch(run, []);
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await this.ended;
  }
}

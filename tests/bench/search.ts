import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { CLI } from "../support/processes.ts";

export const THREADS = 2;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The JSON line of `plan` or `design`, with the whole command's time and memory. */
export async function runSearch(command, name, ...flags) {
  const args = ["--import", REPORT_PEAK, CLI, command, name, "--json", "--threads", THREADS, ...flags];
  const startMs = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args.map(String));
  const wallSeconds = (performance.now() - startMs) / 1000;
  return { ...JSON.parse(stdout), wallSeconds, peakMb: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

// A process of its own that outlives the command, even one killed with SIGKILL, and ends the programs that are left.
// Each line of its input lists the process groups that exist now.
import { createInterface } from "node:readline";
import { killGroup } from "./processes.ts";

let groups: number[] = [];
createInterface({ input: process.stdin })
  .on("line", (line) => (groups = JSON.parse(line) as number[]))
  .on("close", () => groups.forEach(killGroup));

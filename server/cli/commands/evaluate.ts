import { createInterface } from "node:readline";
import { Command } from "commander";
import { ArpError } from "../../../shared/errors.ts";
import { parseTour } from "../../../shared/formats/tour-text.ts";
import type { Objective } from "../../../shared/problem/objective.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { INSTANCE_HELP, loadInstance } from "../load-instance.ts";
import { objectiveOption } from "../options.ts";

export const evaluateCommand = new Command("evaluate")
  .summary("print the value of each tour on standard input")
  .description("Read a tour a line (0-based positions, without Earth) and print its value in km/s at once.")
  .argument("<instance>", INSTANCE_HELP)
  .addOption(objectiveOption())
  .addHelpText("after", '\nExample:\n  echo "4 0 3 1 2" | arplab evaluate demo:5_42')
  .action(evaluate);

async function evaluate(name: string, options: { objective: Objective }): Promise<void> {
  const problem = new Problem(await loadInstance(name), options.objective);
  if (process.stdin.isTTY) console.error(`Type tours of 0 to ${problem.size - 1}, one a line. Ctrl-D ends.`);
  let lineNumber = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    lineNumber++;
    if (line.trim() === "") continue;
    try {
      console.log(String(problem.evaluate(parseTour(line))));
    } catch (error) {
      throw error instanceof ArpError
        ? new ArpError(error.code, `Line ${lineNumber}: ${error.message}`)
        : error;
    }
  }
}

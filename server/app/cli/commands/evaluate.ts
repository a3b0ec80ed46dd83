import { Command } from "commander";
import { ArpError } from "../../../../shared/errors.ts";
import type { Line } from "../../../../shared/formats/text/lines.ts";
import { parseTour, tourLines } from "../../../../shared/formats/tour-text.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { INSTANCE_HELP } from "../../../features/instances/instance-file.ts";
import { decodeText } from "../../../platform/files/decode.ts";
import { addInstanceOptions, loadInstance, type InstanceOptions } from "../instance-options.ts";
import { dataDirOption, objectiveOption } from "../options.ts";

export const evaluateCommand = new Command("evaluate")
  .summary("print the value of each tour on standard input")
  .description("Read a tour a line (0-based positions, without Earth) and print its value in km/s at once.")
  .argument("<instance>", INSTANCE_HELP)
  .addOption(objectiveOption())
  .addOption(dataDirOption())
  .addHelpText("after", '\nExample:\n  echo "4 0 3 1 2" | arplab evaluate demo:5_42')
  .action(evaluate);
addInstanceOptions(evaluateCommand);

async function evaluate(name: string, options: InstanceOptions & { objective: Objective }): Promise<void> {
  const problem = new Problem(await loadInstance(name, options), options.objective);
  if (process.stdin.isTTY) console.error(`Type tours of 0 to ${problem.size - 1}, one a line. Ctrl-D ends.`);
  // The values of the tours that came together go out in one write, before more input is awaited.
  let unwritten = "";
  const write = (): void => {
    if (unwritten) process.stdout.write(unwritten);
    unwritten = "";
  };
  try {
    for await (const line of tourLines(decodeText(process.stdin))) {
      if (!unwritten) setImmediate(write);
      unwritten += `${valueOf(problem, line)}\n`;
    }
  } finally {
    write();
  }
}

function valueOf(problem: Problem, line: Line): number {
  try {
    return problem.evaluate(parseTour(line.text));
  } catch (error) {
    throw error instanceof ArpError
      ? new ArpError(error.code, `Line ${line.number}: ${error.message}`)
      : error;
  }
}

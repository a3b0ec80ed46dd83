// Commands import the service only inside their actions, so that `evaluate` and `solve` start at once.
import { Command } from "commander";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { backupCommand, restoreCommand } from "./commands/backup.ts";
import { catalogCommand } from "./commands/catalog.ts";
import { compareCommand } from "./commands/compare.ts";
import { designCommand } from "./commands/design.ts";
import { evaluateCommand } from "./commands/evaluate.ts";
import { experimentsCommand, exportCommand } from "./commands/export.ts";
import { importCommand } from "./commands/import.ts";
import { instanceCommand } from "./commands/instance.ts";
import { memberCommand, tokenCommand } from "./commands/members.ts";
import { planCommand } from "./commands/plan.ts";
import { reproduceCommand } from "./commands/reproduce.ts";
import { runCommand } from "./commands/run.ts";
import { serveCommand } from "./commands/serve.ts";
import { solveCommand } from "./commands/solve.ts";
import { startCommand } from "./commands/start.ts";
import { storageCommand } from "./commands/storage.ts";
import { workerCommand } from "./commands/worker.ts";
import { checkRequiredOptionsLast } from "./required-options.ts";

const GROUPS = {
  "The service:": [serveCommand, workerCommand],
  "Without a database:": [evaluateCommand, solveCommand, planCommand, designCommand],
  "Experiments and data:": [
    runCommand,
    startCommand,
    compareCommand,
    reproduceCommand,
    experimentsCommand,
    importCommand,
    exportCommand,
    catalogCommand,
    instanceCommand,
  ],
  "Administration:": [memberCommand, tokenCommand, storageCommand, backupCommand, restoreCommand],
};

export const program = new Command("arplab")
  .description("Run, store and compare optimisation experiments on the Asteroid Routing Problem.")
  .version(PROGRAM_VERSION)
  .helpCommand(false)
  .addHelpText("after", "\nEach command has its own --help.");
for (const [heading, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(heading));
}
checkRequiredOptionsLast(program);

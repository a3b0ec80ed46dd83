#!/usr/bin/env node
// Commands import the service only inside their actions, so that `evaluate` and `solve` start at once.
import { Command } from "commander";
import { ArpError } from "../../../shared/errors.ts";
import { describeError } from "../../platform/error-text.ts";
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

const program = new Command("arplab")
  .description("Run, store and compare optimisation experiments on the Asteroid Routing Problem.")
  .version(PROGRAM_VERSION)
  .helpCommand(false)
  .addHelpText("after", "\nEach command has its own --help.");
for (const [heading, commands] of Object.entries(GROUPS)) {
  for (const command of commands) program.addCommand(command.helpGroup(heading));
}
checkRequiredOptionsLast(program);

// Node 24 warns of a call in Apollo's Express adapter. It spares libraries, but cannot tell them from us in the bundle.
(process as { noDeprecation?: boolean }).noDeprecation ||= true;

// A reader that has seen enough, such as `head`, is no error. A command that holds a database ends in its own way.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  if (!process.emit("SIGHUP")) process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof ArpError ? error.message : describeError(error)}`);
  process.exit(1);
}

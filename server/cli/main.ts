#!/usr/bin/env node
// Commands import the service only inside their actions, so that `evaluate` and `solve` start at once.
import { Command } from "commander";
import { ArpError } from "../../shared/errors.ts";
import { PROGRAM_VERSION } from "../paths.ts";
import { catalogFetchCommand } from "./commands/catalog-fetch.ts";
import { evaluateCommand } from "./commands/evaluate.ts";
import { planCommand } from "./commands/plan.ts";
import { serveCommand } from "./commands/serve.ts";
import { solveCommand } from "./commands/solve.ts";
import { workerCommand } from "./commands/worker.ts";

const program = new Command("arplab")
  .description("Run, store and compare optimisation experiments on the Asteroid Routing Problem.")
  .version(PROGRAM_VERSION)
  .addCommand(serveCommand)
  .addCommand(workerCommand)
  .addCommand(evaluateCommand)
  .addCommand(solveCommand)
  .addCommand(planCommand)
  .addCommand(
    new Command("catalog").description("manage asteroid catalogues").addCommand(catalogFetchCommand),
  );

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof ArpError)) throw error;
  console.error(`error: ${error.message}`);
  process.exit(1);
}

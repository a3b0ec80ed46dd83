// Commands import the service only inside their actions, so that `evaluate` and `solve` start at once.
import { Command } from "commander";
import { PROGRAM_VERSION } from "../../platform/paths.ts";
import { checkRequiredOptionsLast } from "./required-options.ts";

const GROUPS: Record<string, Record<string, () => Promise<Command>>> = {
  "The service:": {
    serve: async () => (await import("./commands/serve.ts")).serveCommand,
    worker: async () => (await import("./commands/worker.ts")).workerCommand,
  },
  "Without a database:": {
    evaluate: async () => (await import("./commands/evaluate.ts")).evaluateCommand,
    solve: async () => (await import("./commands/solve.ts")).solveCommand,
    plan: async () => (await import("./commands/plan.ts")).planCommand,
    design: async () => (await import("./commands/design.ts")).designCommand,
  },
  "Experiments and data:": {
    run: async () => (await import("./commands/run.ts")).runCommand,
    start: async () => (await import("./commands/start.ts")).startCommand,
    compare: async () => (await import("./commands/compare.ts")).compareCommand,
    reproduce: async () => (await import("./commands/reproduce.ts")).reproduceCommand,
    experiments: async () => (await import("./commands/export.ts")).experimentsCommand,
    import: async () => (await import("./commands/import.ts")).importCommand,
    export: async () => (await import("./commands/export.ts")).exportCommand,
    catalog: async () => (await import("./commands/catalog.ts")).catalogCommand,
    instance: async () => (await import("./commands/instance.ts")).instanceCommand,
  },
  "Administration:": {
    member: async () => (await import("./commands/members.ts")).memberCommand,
    token: async () => (await import("./commands/members.ts")).tokenCommand,
    storage: async () => (await import("./commands/storage.ts")).storageCommand,
    backup: async () => (await import("./commands/backup.ts")).backupCommand,
    restore: async () => (await import("./commands/backup.ts")).restoreCommand,
  },
};

/** If the first argument names a command, only that one is loaded. Help and suggestions need them all. */
export async function createProgram(firstArgument = ""): Promise<Command> {
  const all = Object.entries(GROUPS).flatMap(([heading, commands]) =>
    Object.entries(commands).map(([name, load]) => ({ heading, name, load })),
  );
  const named = all.filter(({ name }) => name === firstArgument);
  const needed = named.length > 0 || firstArgument === "--version" ? named : all;
  const program = new Command("arplab")
    .description("Run, store and compare optimisation experiments on the Asteroid Routing Problem.")
    .version(PROGRAM_VERSION)
    .helpCommand(false)
    .addHelpText("after", "\nEach command has its own --help.");
  for (const { heading, load } of needed) program.addCommand((await load()).helpGroup(heading));
  checkRequiredOptionsLast(program);
  return program;
}

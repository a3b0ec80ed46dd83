import { resolve } from "node:path";
import { Command } from "commander";
import { OPERATOR } from "../../../platform/actor.ts";
import { addInstanceOptions, loadInstance, previewFile, type InstanceOptions } from "../instance-options.ts";
import { dataDirOption } from "../options.ts";
import { dryRunOption } from "../reading.ts";
import { withDatabase } from "../shutdown.ts";

export const instanceCommand = new Command("instance").description("add your own list of asteroids");

addInstanceOptions(instanceCommand.command("add"))
  .summary("store a file of orbital elements as an instance")
  .description(
    "Store a list of asteroids, with its mission, in the database, for experiments and the dashboard.",
  )
  .argument("<name>", "any name but one of the form SIZE_SEED, such as 30_42")
  .argument("<file>", "in any format that is read; plain, .gz, .xz or .xlsx")
  .addOption(dryRunOption())
  .addOption(dataDirOption())
  .action(
    async (
      name: string,
      file: string,
      options: InstanceOptions & { dryRun?: boolean; dataDir: string },
    ): Promise<void> => {
      if (options.dryRun)
        return previewFile(file, { ...options, lastRow: options.rows && Math.max(...options.rows) });
      const instance = await loadInstance(resolve(file), options, file);
      const { addList } = await import("../../../features/instances/lists.ts");
      await withDatabase(options.dataDir, async (db) => {
        const stored = await addList(db, OPERATOR, { ...instance, name });
        console.log(`Stored the instance ${stored.name}, with ${stored.size} asteroids.`);
      });
    },
  );

import { pipeline } from "node:stream/promises";
import { Command, Option } from "commander";
import { EXPERIMENT_EXPORTS, RUN_EXPORTS } from "../../../../shared/formats/exports.ts";
import { writeAtomically } from "../../../platform/files/write-file.ts";
import { checkDataExists } from "../data-dir.ts";
import { dataDirOption } from "../options.ts";
import { withDatabase } from "../shutdown.ts";

const listed = (formats: Record<string, string>): string =>
  Object.entries(formats)
    .map(([name, text]) => `  ${name.padEnd(17)}${text}`)
    .join("\n");

export const exportCommand = new Command("export")
  .summary("write an experiment or a run's itinerary to a file")
  .description("Write an experiment, or a run's best tour, to a file. `arplab experiments` lists the ids.")
  .argument("<id>", "of an experiment or, for a run's formats, of a run")
  .addOption(
    new Option("--format <name>", "what to write")
      .choices(Object.keys({ ...EXPERIMENT_EXPORTS, ...RUN_EXPORTS }))
      .default("experiment.json"),
  )
  .option("--out <file>", "where to write; - is standard output (default: a name made from the experiment's)")
  .addOption(dataDirOption())
  .addHelpText(
    "after",
    `\nFormats of an experiment:\n${listed(EXPERIMENT_EXPORTS)}\n\nFormats of a run:\n${listed(RUN_EXPORTS)}`,
  )
  .action(
    async (
      id: string,
      { format, out, dataDir }: { format: string; out?: string; dataDir: string },
    ): Promise<void> => {
      checkDataExists(dataDir);
      const { describeOmission, exportExperiment, exportRun } =
        await import("../../../features/exchange/export/files.ts");
      await withDatabase(dataDir, async (db) => {
        const { fileName, content } = await (format in RUN_EXPORTS ? exportRun : exportExperiment)(
          db,
          id,
          format,
        );
        const omission = await describeOmission(db, id, format);
        if (omission) console.error(`warning: ${omission}`);
        if (out === "-") return pipeline(content, process.stdout, { end: false });
        await writeAtomically(out ?? fileName, (output) => pipeline(content, output));
        console.log(`Wrote ${out ?? fileName}`);
      });
    },
  );

export const experimentsCommand = new Command("experiments")
  .description("list the stored experiments")
  .addOption(dataDirOption())
  .action(async ({ dataDir }: { dataDir: string }): Promise<void> => {
    checkDataExists(dataDir);
    const { totalCounts, statusOf, groupCountsOf } =
      await import("../../../features/experiments/run-counts.ts");
    await withDatabase(dataDir, async (db) => {
      const experiments = await db.experiment.findMany({ orderBy: { id: "asc" } });
      const counts = await Promise.all(
        experiments.map(async (experiment) => totalCounts(await groupCountsOf(db, experiment))),
      );
      if (experiments.length === 0) console.error("There is no experiment yet.");
      experiments.forEach(({ id, name }, row) => {
        const runs = `${counts[row].completed}/${counts[row].total} runs`;
        console.log(
          `${String(id).padStart(4)}  ${statusOf(counts[row]).toLowerCase().padEnd(9)}  ${runs.padStart(16)}  ${name}`,
        );
      });
    });
  });

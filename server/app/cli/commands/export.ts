import { pipeline } from "node:stream/promises";
import { Command, Option } from "commander";
import { ArpError } from "../../../../shared/errors.ts";
import { EXPERIMENT_EXPORTS, RUN_EXPORTS } from "../../../../shared/formats/exports.ts";
import type { Export } from "../../../features/exchange/export/files.ts";
import { writeAtomically } from "../../../platform/files/write-file.ts";
import type { Client } from "../client/client.ts";
import { withClientOptions, withStoredData, type ClientOptions } from "../client/open.ts";

const listed = (formats: Record<string, string>): string =>
  Object.entries(formats)
    .map(([name, text]) => `  ${name.padEnd(17)}${text}`)
    .join("\n");

export const exportCommand = new Command("export")
  .summary("write an experiment or a run's itinerary to a file")
  .description("Write an experiment, or a run's best tour, to a file. `arplab experiments` lists the ids.")
  .argument("<ids...>", "of an experiment, of several for runs.csv, or of a run for a run's formats")
  .addOption(
    new Option("--format <name>", "what to write")
      .choices(Object.keys({ ...EXPERIMENT_EXPORTS, ...RUN_EXPORTS }))
      .default("experiment.json"),
  )
  .option("--out <file>", "where to write; - is standard output (default: a name made from the experiment's)")
  .addHelpText(
    "after",
    `\nFormats of an experiment:\n${listed(EXPERIMENT_EXPORTS)}\n\nFormats of a run:\n${listed(RUN_EXPORTS)}`,
  )
  .action((ids: string[], options: ClientOptions & { format: string; out?: string }): Promise<void> => {
    const { format, out } = options;
    if (ids.length > 1 && format !== "runs.csv")
      throw new ArpError("BAD_USER_INPUT", "Only runs.csv holds several experiments. Add --format runs.csv.");
    return withStoredData(options, async (client) => {
      const { fileName, content, omission } = await fetchExport(client, ids, format);
      if (omission) console.error(`warning: ${omission}`);
      if (out === "-") return pipeline(content, process.stdout, { end: false });
      await writeAtomically(out ?? fileName, (output) => pipeline(content, output));
      console.log(`Wrote ${out ?? fileName}`);
    });
  });
withClientOptions(exportCommand, null);

async function fetchExport(client: Client, ids: readonly string[], format: string): Promise<Export> {
  if (ids.length === 1)
    return client.download([format in RUN_EXPORTS ? "runs" : "experiments", ids[0], format]);
  const file = await client.download(
    [format],
    new URLSearchParams(ids.map((id): [string, string] => ["id", id])),
  );
  return { ...file, fileName: `experiments-${ids.join("-")}-${format}` };
}

export const experimentsCommand = withClientOptions(new Command("experiments"), null)
  .description("list the stored experiments")
  .action((options: ClientOptions): Promise<void> =>
    withStoredData(options, async (client) => {
      const experiments = await client.listExperiments();
      if (experiments.length === 0) console.error("There is no experiment yet.");
      for (const { id, name, status, counts } of experiments) {
        const runs = `${counts.completed}/${counts.total} runs`;
        console.log(
          `${String(id).padStart(4)}  ${status.toLowerCase().padEnd(9)}  ${runs.padStart(16)}  ${name}`,
        );
      }
    }),
  );

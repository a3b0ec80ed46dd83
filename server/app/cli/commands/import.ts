import { basename } from "node:path";
import { Command } from "commander";
import { ArpError } from "../../../../shared/errors.ts";
import { formatCount, MAX_BUDGET, MAX_SEED } from "../../../../shared/limits.ts";
import type { ImportSettings } from "../../../features/exchange/import/import-file.ts";
import type { ImportReport } from "../../../features/exchange/import/store.ts";
import { withClient, withClientOptions, type ClientOptions } from "../client/open.ts";
import { wholeNumber } from "../options.ts";
import { withSteps } from "../progress.ts";
import { choiceOptions, dryRunOption, printPreview, printReading, printWarnings } from "../reading.ts";

const [sheetOption, columnOption] = choiceOptions("run=replicate");

export const importCommand = new Command("import")
  .summary("import runs from files, or the published ones")
  .description(
    "Import a table with a row for each evaluation or for each run's final result, a run file of the benchmark's " +
      "authors, or an experiment's JSON export; plain, .gz, .xz or .xlsx. A sample of the values is checked. Importing twice adds nothing.",
  )
  .argument("[files...]", "each is stored whole or not at all")
  .option("--published", "download (14 MB) and import all the benchmark authors' runs")
  .option(
    "--source <text>",
    "who or what made the runs; files of one source form one experiment (default: the file's name)",
  )
  .option("--objective <name>", "the objective of the values, if the file does not say (default: arp-2022)")
  .option("--instance <name>", "for a file with no such column")
  .option("--algorithm <name>", "for a file with no such column")
  .option("--informed", "for a file with no such column")
  .option("--seed <seed>", "for a file with no such column", wholeNumber(0, MAX_SEED))
  .option(
    "--budget <count>",
    "the evaluations that a run was allowed, for final results with no such column",
    wholeNumber(1, MAX_BUDGET),
  )
  .addOption(sheetOption)
  .addOption(columnOption)
  .addOption(dryRunOption().conflicts("published"))
  .action(
    async (
      files: string[],
      options: ImportSettings & ClientOptions & { published?: boolean; dryRun?: boolean },
    ): Promise<void> => {
      if (files.length === 0 && !options.published)
        throw new ArpError("BAD_USER_INPUT", "Name a file to import, or give --published.");
      await withClient(options, async (client) => {
        if (options.published)
          print("Published runs", await withSteps((report) => client.importPublished(report)));
        for (const file of files) {
          const settings = { source: basename(file), ...options };
          try {
            if (options.dryRun)
              printPreview(file, await withSteps((report) => client.previewFile(file, settings, report)));
            else print(file, await withSteps((report) => client.importFile(file, settings, report)));
          } catch (error) {
            throw error instanceof ArpError && files.length > 1
              ? new ArpError(error.code, `${file}: ${error.message}`)
              : error;
          }
        }
      });
    },
  );
withClientOptions(importCommand, null);

function print(
  subject: string,
  { addedRuns, knownRuns, unconfirmedRuns, experimentId, warnings, reading }: ImportReport,
): void {
  printWarnings(warnings, subject);
  if (unconfirmedRuns > 0) {
    console.error(
      `warning: arplab computes another value for the best tour of ${unconfirmedRuns} of the runs. Those stay off the leaderboards.`,
    );
  }
  if (reading) printReading(subject, reading);
  console.log(
    `${subject}: ${formatCount(addedRuns)} added, ${formatCount(knownRuns)} already here, in experiment ${experimentId}.`,
  );
}

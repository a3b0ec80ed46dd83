import { Command } from "commander";
import type { ElementReport } from "../../../../shared/formats/elements/read-elements.ts";
import type { ReadingChoices } from "../../../../shared/formats/reading.ts";
import { formatCount } from "../../../../shared/limits.ts";
import { BENCHMARK_CATALOG_FILE } from "../../../features/instances/benchmark-catalog.ts";
import { fetchPinned, localPath } from "../../../platform/downloads/data-source.ts";
import { openWithProgress } from "../../../platform/files/open-text.ts";
import { previewFile, printReport } from "../instance-options.ts";
import { dataDirOption } from "../options.ts";
import { withSteps } from "../progress.ts";
import { choiceOptions, dryRunOption, printReading } from "../reading.ts";
import { withDatabase } from "../shutdown.ts";

const [sheetOption, columnOption] = choiceOptions("node=Omega");

export const catalogCommand = new Command("catalog").description(
  "fetch the benchmark's catalogue, or add your own",
);

catalogCommand
  .command("fetch")
  .summary("download the GTOC 11 catalogue")
  .description(
    "Download the GTOC 11 catalogue (3 MB), which benchmark instances such as 30_42 are drawn from, check it " +
      "and keep it in the cache. ARPLAB_DATA_SOURCE names another base URL, or a folder to read in place.",
  )
  .action(async (): Promise<void> => {
    const file = BENCHMARK_CATALOG_FILE;
    await withSteps((report) =>
      fetchPinned(file, (bytes) => report({ step: "Downloading", progress: bytes / file.bytes })),
    );
    console.log(`The GTOC 11 catalogue is ready: ${localPath(file)}`);
  });

catalogCommand
  .command("add")
  .summary("store a file of orbital elements as a catalogue")
  .description(
    "Store a file of orbital elements in the database, so that experiments and `solve` can draw NAME:30_42 from it.",
  )
  .argument("<name>", "up to 40 letters, digits, dots, dashes or underscores")
  .argument("<file>", "in any format that is read; plain, .gz, .xz or .xlsx")
  .option("--skip-bad-rows", "leave out the rows that cannot be read, and list them", false)
  .addOption(sheetOption)
  .addOption(columnOption)
  .addOption(dryRunOption())
  .addOption(dataDirOption())
  .action(
    async (
      name: string,
      file: string,
      options: ReadingChoices & { skipBadRows: boolean; dryRun?: boolean; dataDir: string },
    ): Promise<void> => {
      if (options.dryRun) return previewFile(file, options);
      const { storeUpload } = await import("../../../features/instances/catalog-store.ts");
      await withDatabase(options.dataDir, async (db) => {
        const catalog = await withSteps((report) =>
          storeUpload(db, openWithProgress(file, report), { ...options, name, ownerId: null }),
        );
        const report = catalog as unknown as ElementReport;
        printReport(report);
        printReading(file, report.reading);
        console.log(
          `Stored ${formatCount(catalog.size)} asteroids. Draw from them with a name such as ${catalog.name}:${Math.min(catalog.size, 30)}_42.`,
        );
      });
    },
  );

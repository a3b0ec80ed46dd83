import { Command } from "commander";
import { BENCHMARK_CATALOG_FILE } from "../../catalog/benchmark-catalog.ts";
import { fetchPinned, localPath } from "../../downloads/data-source.ts";
import { progressBar } from "../progress.ts";

export const catalogFetchCommand = new Command("fetch")
  .summary("download the GTOC 11 catalogue")
  .description(
    "Download the GTOC 11 catalogue (3 MB), which benchmark instances such as 30_42 are drawn from, check it " +
      "and keep it in the cache. ARPLAB_DATA_SOURCE names another base URL, or a folder to read in place.",
  )
  .action(async (): Promise<void> => {
    const bar = progressBar("Downloading", BENCHMARK_CATALOG_FILE.bytes);
    await fetchPinned(BENCHMARK_CATALOG_FILE, (received) => bar.update(received)).finally(() => bar.stop());
    console.log(`The GTOC 11 catalogue is ready: ${localPath(BENCHMARK_CATALOG_FILE)}`);
  });

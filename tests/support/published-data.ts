import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { BENCHMARK_CATALOG_FILE } from "../../server/features/instances/benchmark-catalog.ts";
import { dataSource, isDownloaded } from "../../server/platform/downloads/data-source.ts";
import { xzToText } from "../../server/platform/downloads/xz.ts";

/** The folder with the benchmark authors' files, or null. Tests never download them. */
export const dataFolder =
  dataSource().kind === "folder" && isDownloaded(BENCHMARK_CATALOG_FILE) ? dataSource().location : null;

/** Call it first, with the test's context. */
export function needsData({ skip }) {
  skip(!dataFolder, "ARPLAB_DATA_SOURCE names no folder with the benchmark authors' catalogue and results");
}

/** The rows of a published run file, such as `m400/arp_10_42/randomsearch`, by column name. */
export async function publishedRows(name) {
  return parse(await xzToText(readFileSync(join(dataFolder, "results", `${name}.csv.xz`))), {
    columns: true,
  });
}

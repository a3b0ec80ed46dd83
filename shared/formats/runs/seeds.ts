import { MAX_SEED } from "../../limits.ts";
import { listTitles, type ReadingLog } from "../reading.ts";
import type { RunColumns } from "./columns.ts";
import { configurationOf } from "./imported-run.ts";
import type { RunBuilder } from "./run-builder.ts";

/** A stored run is known by its seed. Where runs share one, such as a master seed, their own numbers stand in. */
export function giveEachRunASeed(runs: readonly RunBuilder[], columns: RunColumns, log: ReadingLog): void {
  const cellOf = ({ identity }: RunBuilder): string =>
    JSON.stringify([configurationOf(identity), identity.instance, identity.objective]);
  const areDistinct = (seeds: readonly number[]): boolean =>
    new Set(runs.map((run, at) => `${seeds[at]} ${cellOf(run)}`)).size === runs.length;
  if (areDistinct(runs.map(({ identity }) => identity.seed))) return;

  let seeds = runs.map(({ runId }) => (/^\d+(?:\.0*)?$/.test(runId) ? Number(runId) : NaN));
  const hasNumbers = seeds.every((seed) => seed <= MAX_SEED) && areDistinct(seeds);
  if (!hasNumbers) {
    const counts = new Map<string, number>();
    seeds = runs.map(cellOf).map((cell) => counts.set(cell, (counts.get(cell) ?? 0) + 1).get(cell) as number);
  }
  runs.forEach((run, at) => (run.identity = { ...run.identity, seed: seeds[at] }));
  if (hasNumbers && !columns.has("seed")) return;
  const titles = listTitles(columns.run.map((at) => columns.titleOf(at)));
  log.warn(
    `Runs that ${titles} tells apart have no seed of their own. ` +
      (hasNumbers
        ? "Each is stored with its number as its seed."
        : "They get the seeds 1, 2, 3 and so on, in the order of the file."),
  );
}

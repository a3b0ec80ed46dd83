import { InvalidArgumentError, Option, type Command } from "commander";
import { ArpError, quote } from "../../../shared/errors.ts";
import { parseEpoch } from "../../../shared/formats/elements/epoch.ts";
import type { ElementOptions, ElementReport } from "../../../shared/formats/elements/read-elements.ts";
import { parseRows } from "../../../shared/formats/elements/row-choice.ts";
import { parseNumber, THREE_DECIMALS } from "../../../shared/formats/text/numbers.ts";
import { formatCount } from "../../../shared/limits.ts";
import { BENCHMARK_MISSION, type Instance } from "../../../shared/problem/instance.ts";
import type { PartialMission } from "../../../shared/problem/mission.ts";
import { describeRepeatedBodies } from "../../../shared/problem/same-body.ts";
import { builtInInstance } from "../../features/instances/built-in-instances.ts";
import { readInstanceFile } from "../../features/instances/instance-file.ts";
import type { ListOptions } from "../../features/instances/read-list.ts";
import { defaultDataDir } from "../../platform/paths.ts";
import { progressBar, withSteps } from "./progress.ts";
import { choiceOptions, printPreview, printReading, printWarnings } from "./reading.ts";
import { loadStoredInstance } from "./stored-instance.ts";

export interface InstanceOptions extends ListOptions {
  /** Where lists and catalogues that were added are looked for. */
  readonly dataDir?: string;
  /** As an MJD. */
  readonly start?: number;
  readonly minWait?: number;
  readonly maxWait?: number;
  readonly minTransit?: number;
  readonly maxTransit?: number;
  readonly timePrice?: number;
}

export function amountOption(flags: string, meaning: string, fallback: number | string): Option {
  return new Option(flags, `${meaning} (default: ${fallback})`).argParser(forCommander(parseAmount));
}

export function startOption(fallback: string): Option {
  return new Option(
    "--start <date>",
    `the start of the mission: a date, an MJD or a JD (default: ${fallback})`,
  ).argParser(forCommander((text) => parseEpoch(text, /^\d{5}(?:\.\d*)?$/.test(text) ? "mjd" : "")));
}

/** The flags of `ListOptions`. */
export function readingOptions(maxRows?: number): Option[] {
  return [
    new Option("--rows <rows>", "use only these asteroids, counted from 1, such as 1-30,45").argParser(
      forCommander((text) => parseRows(text, maxRows)),
    ),
    new Option("--skip-bad-rows", "leave out the rows that cannot be read, and list them"),
    ...choiceOptions("node=Omega"),
  ];
}

function fileOptions(): Option[] {
  return [
    ...readingOptions(),
    startOption("2121-01-01"),
    amountOption("--min-wait <days>", "the shortest wait before a leg", BENCHMARK_MISSION.minWaitDays),
    amountOption("--max-wait <days>", "the longest wait before a leg", BENCHMARK_MISSION.maxWaitDays),
    amountOption("--min-transit <days>", "the shortest transit", BENCHMARK_MISSION.minTransitDays),
    amountOption("--max-transit <days>", "the longest transit", BENCHMARK_MISSION.maxTransitDays),
    amountOption("--time-price <km/s>", "what a day costs", "2/30"),
  ];
}

export function missionOf(options: InstanceOptions): PartialMission {
  return {
    startMjd: options.start,
    minWaitDays: options.minWait,
    maxWaitDays: options.maxWait,
    minTransitDays: options.minTransit,
    maxTransitDays: options.maxTransit,
    timePriceKmPerSPerDay: options.timePrice,
  };
}

/** Adds the flags that `loadInstance` reads. */
export function addInstanceOptions(command: Command): Command {
  for (const option of fileOptions()) command.addOption(option.helpGroup("Options for a file:"));
  return command;
}

/**
 * The INSTANCE argument of a command. A file named like `30_42` is `./30_42`. With a `heading`, all that was
 * understood of a file is shown under it, and not only the warnings.
 */
export async function loadInstance(
  name: string,
  options: InstanceOptions = {},
  heading?: string,
): Promise<Instance> {
  const builtIn = await builtInInstance(name);
  const named = builtIn ?? (await loadStoredInstance(name, options.dataDir ?? defaultDataDir()));
  if (named) {
    const given = fileOptions().find(
      (option) => options[option.attributeName() as keyof InstanceOptions] != null,
    );
    // The benchmark's own draws repeat asteroids by design.
    if (!given) return builtIn ?? warnOfRepeats(named);
    throw new ArpError(
      "BAD_USER_INPUT",
      `${given.long} is for a file of asteroids: the name ${quote(name)} fixes both the asteroids and the mission.`,
    );
  }
  const mission = missionOf(options);
  const bar = progressBar("Reading", 1);
  const onProgress = (read: number, total: number): void => bar.update(total && read / total);
  const { instance, report } = await readInstanceFile(name, { ...options, mission, onProgress }).finally(() =>
    bar.stop(),
  );
  printReport(report);
  warnOfRepeats(instance);
  if (heading) printReading(heading, report.reading);
  return instance;
}

function warnOfRepeats(instance: Instance): Instance {
  const warning = describeRepeatedBodies(instance.asteroids);
  if (warning) console.error(`warning: ${warning}`);
  return instance;
}

/** For --dry-run. */
export async function previewFile(file: string, options: ElementOptions): Promise<void> {
  const { previewElements } = await import("../../features/instances/preview.ts");
  const { openWithProgress } = await import("../../platform/files/open-text.ts");
  printPreview(file, await withSteps((report) => previewElements(openWithProgress(file, report), options)));
}

export function printReport({ reading, skipped, skippedCount }: ElementReport): void {
  printWarnings(reading.warnings);
  for (const { message } of skipped) console.error(`skipped: ${message}`);
  const unlisted = skippedCount > skipped.length ? `, of which the first ${skipped.length} are listed` : "";
  if (skippedCount > 0)
    console.error(
      `skipped: ${formatCount(skippedCount)} ${skippedCount === 1 ? "row" : "rows"} in all${unlisted}`,
    );
}

/** A number, or a fraction such as 2/30. */
function parseAmount(text: string): number {
  if (text.includes(",") && THREE_DECIMALS.test(text))
    throw new InvalidArgumentError("Write it without a comma.");
  const fraction = /^([^/]+)\/([^/]+)$/.exec(text);
  return fraction ? parseNumber(fraction[1]) / parseNumber(fraction[2]) : parseNumber(text);
}

/** Commander names the flag only in errors of its own class. */
export function forCommander<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof ArpError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

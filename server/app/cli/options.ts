import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option } from "commander";
import { formatCount } from "../../../shared/limits.ts";
import { DEFAULT_OBJECTIVE, OBJECTIVES } from "../../../shared/problem/objective.ts";
import { defaultDataDir } from "../../platform/paths.ts";

const MAX_THREADS = 256;

export function wholeNumber(minimum: number, maximum: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= minimum && value <= maximum) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${formatCount(minimum)} to ${formatCount(maximum)}.`,
    );
  };
}

export function commaList(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** For a flag that may be repeated: a second one adds to the first, and does not quietly replace it. */
export function commaLists(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...commaList(text)];
}

export function objectiveOption(): Option {
  return new Option("--objective <name>", "the form of the objective")
    .choices(OBJECTIVES)
    .default(DEFAULT_OBJECTIVE);
}

export function dataDirOption(): Option {
  return new Option(
    "--data-dir <dir>",
    "the embedded database's folder; unused if DATABASE_URL is set",
  ).default(defaultDataDir(), "ARPLAB_DATA_DIR, or your user's data folder");
}

export function workersOption(minimum: number): Option {
  return new Option("--workers <count>", "how many runs to do at once, each in a thread")
    .argParser(wholeNumber(minimum, MAX_THREADS))
    .default(availableParallelism(), "one for each core");
}

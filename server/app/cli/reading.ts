// The flags that correct how a file is read, and the report of what was understood.
import { Option } from "commander";
import { ArpError } from "../../../shared/errors.ts";
import { describeReading } from "../../../shared/formats/describe-reading.ts";
import { parseColumnChoice, type ColumnChoice, type Reading } from "../../../shared/formats/reading.ts";

/** Its values gather under a plural name, as `ReadingChoices` has them. */
class RepeatedOption extends Option {
  override attributeName(): string {
    return `${this.name()}s`;
  }
}

/** `example` is a choice of a column that suits the command. */
export function choiceOptions(example: string): Option[] {
  return [
    new RepeatedOption(
      "--sheet <name>",
      "read this sheet of a workbook; may be repeated (default: every visible table)",
    ).argParser((name, earlier: string[] = []) => [...earlier, name]),
    new RepeatedOption(
      "--column <meaning=title>",
      `say what a column is, as in ${example} or ignore=#3; may be repeated`,
    ).argParser((text, earlier: ColumnChoice[] = []) => [...earlier, parseColumnChoice(text)]),
  ];
}

export function dryRunOption(): Option {
  return new Option("--dry-run", "show what is understood of the file, and store nothing");
}

export function printWarnings(warnings: readonly string[], subject?: string): void {
  for (const warning of warnings) console.error(`warning: ${subject ? `${subject}: ` : ""}${warning}`);
}

/** On stderr unless it is the command's result, since scripts read stdout. */
export function printReading(file: string, reading: Reading, print = console.error): void {
  const facts = describeReading(reading);
  const width = Math.max(0, ...facts.map(([label]) => label.length));
  if (facts.length > 0)
    print([file, ...facts.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`)].join("\n"));
}

/** The result of --dry-run. It fails if the real command would refuse the file. */
export function printPreview(file: string, reading: Reading): void {
  printWarnings(reading.warnings);
  printReading(file, reading, console.log);
  if (reading.refusal) throw new ArpError("INVALID_FILE", reading.refusal);
  console.log("Nothing was stored.");
}

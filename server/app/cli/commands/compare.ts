import { Command, Option } from "commander";
import { MAX_BUDGET } from "../../../../shared/limits.ts";
import { withClientOptions } from "../client/open.ts";
import type { CompareOptions } from "../comparison/choices.ts";
import { commaLists, wholeNumber } from "../options.ts";

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const compareCommand = new Command("compare")
  .summary("print a comparison, or write its tables and figures")
  .description(
    "Print the verdict and the tables of one experiment, with what it is compared against, or of several. " +
      "A series is a column of the tables. Name one by its label, or by its algorithm.",
  )
  .argument("[ids...]", "of experiments; `arplab experiments` lists them", commaLists)
  .addOption(
    new Option("--format <name>", "how to print it")
      .choices(["text", "markdown", "latex", "csv", "json"])
      .default("text"),
  )
  .addOption(
    new Option("--table <name>", "print only this table (default: all, or arpd for csv)").choices([
      "arpd",
      "mean",
      "best",
      "ranks",
    ]),
  )
  .option("--out <dir>", "write each table as .tex and .csv, each figure as .svg and .pdf, and results.tex")
  .option("--overwrite", "let --out replace files in a folder that is not empty")
  .addOption(
    new Option("--setting <name>", "only the series of this setting").choices(["uninformed", "informed"]),
  )
  .option("--series <name>", "only this series; may be repeated", repeated)
  .option("--instances <names>", "only these instances", commaLists)
  .option(
    "--baseline <name>",
    "the series that the others are tested against (default: FAT-RLS, or the first)",
  )
  .option("--cut <evaluations>", "look at each run after this many evaluations", wholeNumber(1, MAX_BUDGET))
  .option("--holm", "correct the p-values for the number of instances")
  .addOption(
    new Option("--reference <name>", "measure deviations from the best value in the table, or in the paper")
      .choices(["table", "paper"])
      .default("table"),
  )
  .option("--paper-figures", "add the paper's own numbers to the tables")
  .option("--curve <instance>", "draw the curves of this instance (default: all instances pooled)")
  .option("--single-runs", "draw each run behind the curves of --curve")
  .addOption(
    new Option("--report <id>", "take the experiments and all choices from a saved report").conflicts([
      ...["setting", "series", "instances", "baseline", "cut", "holm", "reference"],
      ...["paperFigures", "curve", "singleRuns"],
    ]),
  )
  .addHelpText("after", "\nExample:\n  arplab compare 12 --out paper/")
  .action(async (ids: string[], options: CompareOptions): Promise<void> => {
    await (await import("../comparison/compare.ts")).compare(ids, options);
  });
withClientOptions(compareCommand);

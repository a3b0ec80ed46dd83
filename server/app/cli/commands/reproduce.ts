import { Command } from "commander";
import { findAlgorithm } from "../../../../shared/algorithms/registry.ts";
import { MAX_BUDGET, MAX_SEED } from "../../../../shared/limits.ts";
import { PAPER_BUDGET, PAPER_REPETITIONS } from "../../../../shared/paper/tables.ts";
import { announceNewData } from "../data-dir.ts";
import { commaList, dataDirOption, wholeNumber, workersOption } from "../options.ts";
import type { ReproduceOptions } from "../reproduction.ts";
import { withCleanup } from "../shutdown.ts";

export const reproduceCommand = new Command("reproduce")
  .summary("run the study of Santucci (2024) and write its tables and figures")
  .description(
    "Run the protocol of Santucci (2024), CEGO last, and write its tables and figures with the published results " +
      "beside ours. It downloads the catalogue (3 MB) and the published runs (14 MB) once. The runs are stored as an " +
      "experiment, so the same command resumes after an interruption, and a server on the same data shows them.",
  )
  .option("--algorithms <ids>", "only these, such as fat-rls,umm; each runs in both settings", commaList)
  .option("--with-leg-gp", "add Leg-GP, which is not in the paper, to the tables and figures")
  .option("--instances <names>", "only these, such as 10_42,30_42", commaList)
  .option(
    "--runs <count>",
    "runs of each algorithm on each instance",
    wholeNumber(1, MAX_SEED),
    PAPER_REPETITIONS,
  )
  .option(
    "--budget <count>",
    "evaluations in a run; the paper's figures apply only at the default",
    wholeNumber(1, MAX_BUDGET),
    PAPER_BUDGET,
  )
  .option("--out <dir>", "where to write", "reproduction")
  .option("--no-published-runs", "do not fetch the published runs; the paper's tables are still shown")
  .addOption(workersOption(1))
  .addOption(dataDirOption())
  .action(async (options: ReproduceOptions): Promise<void> => {
    options.algorithms?.forEach((id) => findAlgorithm(id));
    announceNewData(options.dataDir);
    const { reproduce } = await import("../reproduction.ts");
    await withCleanup((cleanup, interrupted) => reproduce(options, cleanup, interrupted));
  });

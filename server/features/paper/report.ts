import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { PAPER_BUDGET, paperFigures, type Setting } from "../../../shared/paper/tables.ts";
import { deviationFigure, strengthFigure } from "../../../shared/reports/figures.ts";
import type { TableFormat } from "../../../shared/reports/text-table.ts";
import { mean } from "../../../shared/statistics/summary.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { afterEvaluations } from "../comparison/captions.ts";
import { loadComparison, type Comparison } from "../comparison/comparison.ts";
import { compute } from "../comparison/compute.ts";
import { tableOf } from "../comparison/table.ts";
import { writeTable } from "../comparison/text-tables.ts";
import { fidelityReport } from "./fidelity.ts";
import { publishedExperiment } from "./published-runs.ts";

const EXTENSIONS: Record<TableFormat, string> = { MARKDOWN: "md", CSV: "csv", LATEX: "tex" };

/** The numbers that the paper gives its tables and figures. */
const PARTS: readonly { setting: Setting; tables: { ARPD: number; BEST: number }; figure: number }[] = [
  { setting: "UNINFORMED", tables: { ARPD: 1, BEST: 2 }, figure: 3 },
  { setting: "INFORMED", tables: { ARPD: 3, BEST: 4 }, figure: 4 },
];

/** Writes the paper's tables and figures from the runs that have completed. */
export async function writeReport(db: Database, experiment: Experiment, folder: string): Promise<void> {
  const files = new Map([["figure-2.svg", strengthFigure()]]);
  const published = await publishedExperiment(db);
  const ours = {
    experiments: [String(experiment.id)],
    instances: experiment.instanceNames,
    reference: "PAPER",
  } as const;
  // The published runs cut short are not runs with a smaller budget.
  const beside = published && experiment.budget === PAPER_BUDGET ? [String(published.id)] : [];
  const both = { ...ours, experiments: [...ours.experiments, ...beside] };

  for (const { setting, tables, figure } of PARTS) {
    const comparison = await loadComparison(db, { ...ours, setting }, { testsAsInPaper: true });
    if (comparison.series.length === 0) continue;
    for (const kind of ["ARPD", "BEST"] as const) {
      for (const format of Object.keys(EXTENSIONS) as TableFormat[]) {
        files.set(
          `table-${tables[kind]}.${EXTENSIONS[format]}`,
          await writeTable(comparison, kind, format, true),
        );
      }
    }
    files.set(
      `figure-${figure}.svg`,
      await boxFigure(await loadComparison(db, { ...both, setting }), setting),
    );
  }
  const fidelity = await fidelityReport(await loadComparison(db, both));
  if (fidelity) files.set("fidelity.md", fidelity);

  await mkdir(folder, { recursive: true });
  for (const [name, content] of files) await writeFile(join(folder, name), content);
}

async function boxFigure(comparison: Comparison, setting: Setting): Promise<string> {
  const { series, instances } = comparison;
  const ours = series.filter(({ source }) => source === null);
  const boxes = await compute(comparison, "boxes", {});
  const { pool } = await tableOf(comparison);
  const groups = [...new Set(instances.map(({ size }) => size))]
    .sort((a, b) => a - b)
    .map((size) => ({
      size,
      pairs: ours.map(({ algorithm, informed, asInPaper }) => {
        const own = boxes.filter((box) => box.size === size && series[box.column].algorithm === algorithm);
        const cited = instances
          .filter(
            (instance, row) =>
              asInPaper && instance.inPaper && instance.size === size && pool.rows.includes(row),
          )
          .flatMap(({ name }) => paperFigures(name, algorithm, informed)?.arpd ?? []);
        return {
          ours: own.find(({ column }) => series[column].source === null),
          published: own.find(({ column }) => series[column].source !== null),
          paperMean: cited.length > 0 ? mean(cited) : undefined,
        };
      }),
    }));
  const algorithms = ours.map(({ algorithm }) => findAlgorithm(algorithm));
  return deviationFigure(
    `Deviations ${afterEvaluations(comparison)}, ${setting.toLowerCase()}`,
    algorithms,
    groups,
  );
}

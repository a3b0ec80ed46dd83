import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { findAlgorithm } from "../../../shared/algorithms/registry.ts";
import { paperFigures, type Setting } from "../../../shared/paper/tables.ts";
import { deviationFigure, strengthFigure } from "../../../shared/reports/figures.ts";
import { renderTable, type TableFormat } from "../../../shared/reports/text-table.ts";
import { boxesBySize } from "../../../shared/statistics/charts.ts";
import { mean } from "../../../shared/statistics/summary.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { loadComparison, type Comparison } from "../comparison/comparison.ts";
import { textTable } from "../comparison/table.ts";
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
  const both = { ...ours, experiments: [...ours.experiments, ...(published ? [String(published.id)] : [])] };

  for (const { setting, tables, figure } of PARTS) {
    const comparison = await loadComparison(db, { ...ours, setting });
    if (comparison.series.length === 0) continue;
    for (const kind of ["ARPD", "BEST"] as const) {
      const table = textTable(comparison, kind, true);
      for (const format of Object.keys(EXTENSIONS) as TableFormat[]) {
        files.set(`table-${tables[kind]}.${EXTENSIONS[format]}`, renderTable(table, format));
      }
    }
    files.set(`figure-${figure}.svg`, boxFigure(await loadComparison(db, { ...both, setting }), setting));
  }
  const fidelity = fidelityReport(await loadComparison(db, both));
  if (fidelity) files.set("fidelity.md", fidelity);

  await mkdir(folder, { recursive: true });
  for (const [name, content] of files) await writeFile(join(folder, name), content);
}

function boxFigure(comparison: Comparison, setting: Setting): string {
  const { series, instances } = comparison;
  const ours = series.filter(({ source }) => source === null);
  const boxes = boxesBySize(comparison);
  const groups = [...new Set(instances.map(({ size }) => size))]
    .sort((a, b) => a - b)
    .map((size) => ({
      size,
      pairs: ours.map(({ algorithm, informed }) => {
        const own = boxes.filter((box) => box.size === size && series[box.column].algorithm === algorithm);
        const cited = instances
          .filter((instance) => instance.size === size)
          .flatMap(({ name }) => paperFigures(name, algorithm, informed)?.arpd ?? []);
        return {
          ours: own.find(({ column }) => series[column].source === null),
          published: own.find(({ column }) => series[column].source !== null),
          paperMean: cited.length > 0 ? mean(cited) : undefined,
        };
      }),
    }));
  const algorithms = ours.map(({ algorithm }) => findAlgorithm(algorithm));
  return deviationFigure(`Relative deviations by size, ${setting.toLowerCase()} setting`, algorithms, groups);
}

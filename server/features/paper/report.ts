import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { sizesOf, type SizedBox } from "../../../shared/figures/boxes.ts";
import { seriesStylesOf } from "../../../shared/figures/series-style.ts";
import { PAPER_BUDGET, paperFigures, type Setting } from "../../../shared/paper/tables.ts";
import { box, mean } from "../../../shared/statistics/summary.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Experiment } from "../../platform/database/generated/client.ts";
import { ThreadPool } from "../../platform/threads/pool.ts";
import { boxesOf } from "../comparison/charts.ts";
import { loadComparison, type Comparison } from "../comparison/comparison.ts";
import { tableOf } from "../comparison/table.ts";
import { writeTable } from "../comparison/text-tables.ts";
import { figureFiles } from "../exchange/export/figures/figures.ts";
import type { Figure } from "../exchange/export/figures/tasks.ts";
import { fidelityReport } from "./fidelity.ts";
import { publishedExperiment } from "./published-runs.ts";

const EXTENSIONS = { MARKDOWN: "md", CSV: "csv", LATEX: "tex" } as const;

/** The numbers that the paper gives its tables and figures. */
const PARTS: readonly { setting: Setting; tables: { ARPD: number; BEST: number }; figure: number }[] = [
  { setting: "UNINFORMED", tables: { ARPD: 1, BEST: 2 }, figure: 3 },
  { setting: "INFORMED", tables: { ARPD: 3, BEST: 4 }, figure: 4 },
];

/** Writes the paper's tables and figures from the runs that have completed. */
export async function writeReport(db: Database, experiment: Experiment, folder: string): Promise<void> {
  const files = new Map<string, string | Uint8Array>();
  const figures = new Map<number, Figure>([[2, { kind: "strength", styles: [] }]]);
  const published = await publishedExperiment(db);
  const ours = {
    experiments: [String(experiment.id)],
    instances: experiment.instanceNames,
    reference: "PAPER",
    withBaselines: false,
  } as const;
  // The published runs cut short are not runs with a smaller budget.
  const beside = published && experiment.budget === PAPER_BUDGET ? [String(published.id)] : [];
  const both = { ...ours, experiments: [...ours.experiments, ...beside] };

  for (const { setting, tables, figure } of PARTS) {
    const comparison = await loadComparison(db, { ...ours, setting }, { testsAsInPaper: true });
    if (comparison.series.length === 0) continue;
    for (const kind of ["ARPD", "BEST"] as const) {
      for (const format of Object.keys(EXTENSIONS) as (keyof typeof EXTENSIONS)[]) {
        files.set(
          `table-${tables[kind]}.${EXTENSIONS[format]}`,
          await writeTable(comparison, kind, format, true),
        );
      }
    }
    figures.set(figure, await boxFigure(await loadComparison(db, { ...both, setting })));
  }
  const threads = new ThreadPool(1);
  try {
    for (const [number, figure] of figures)
      for (const file of await figureFiles(threads, `figure-${number}`, figure)) files.set(...file);
  } finally {
    await threads.close();
  }
  const fidelity = await fidelityReport(await loadComparison(db, both));
  if (fidelity) files.set("fidelity.md", fidelity);

  await mkdir(folder, { recursive: true });
  for (const [name, content] of files) await writeFile(join(folder, name), content);
}

/** Each of our boxes has the published runs' beside it or, where there are none, the paper's mean as a flat box. */
async function boxFigure(comparison: Comparison): Promise<Figure> {
  const { series, instances } = comparison;
  const boxes: SizedBox[] = await boxesOf(comparison);
  const pooled = (await tableOf(comparison)).pool.rows
    .map((row) => instances[row])
    .filter(({ inPaper }) => inPaper);
  const shown = series
    .filter(({ source }) => source === null)
    .flatMap((ours) => {
      const { algorithm, informed, asInPaper, label } = ours;
      const published = series.find((other) => other.source !== null && other.algorithm === algorithm);
      if (published) return [ours, published];
      const seriesId = `${ours.id} in the paper`;
      const means = sizesOf(asInPaper ? pooled : []).flatMap((size) => {
        const cited = pooled
          .filter((instance) => instance.size === size)
          .flatMap(({ name }) => paperFigures(name, algorithm, informed)?.arpd ?? []);
        return cited.length > 0 ? { seriesId, size, ...box([Float64Array.of(mean(cited))]) } : [];
      });
      boxes.push(...means);
      return means.length > 0
        ? [ours, { id: seriesId, algorithm, label: `${label} (paper's mean)` }]
        : [ours];
    });
  return { kind: "boxes", boxes, styles: seriesStylesOf(shown) };
}

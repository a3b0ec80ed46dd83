import type { Figure } from "../../../shared/reports/figure-table.ts";
import { renderTable } from "../../../shared/reports/text-table.ts";
import { mean, percentAbove } from "../../../shared/statistics/summary.ts";
import { SIGNIFICANCE_LEVEL } from "../../../shared/statistics/pair-test.ts";
import type { Comparison } from "../comparison/comparison.ts";
import { tableOf } from "../comparison/table.ts";

interface Column {
  readonly name: string;
  readonly figures: readonly (Figure | null)[];
}

/** How our runs stand to the paper's means and to the published runs, as Markdown. Empty if there is neither. */
export async function fidelityReport(comparison: Comparison): Promise<string> {
  const table = await tableOf(comparison);
  const { series, instances } = comparison;
  const ours = [...series.keys()].filter(
    (column) => series[column].source === null && !series[column].deterministic,
  );

  const gaps = ours.map((column): Column => {
    const figures = table.rows.map(({ cells }) => {
      const { mean: own, paper } = cells[column];
      return own === undefined || !paper ? null : { value: percentAbove(own, paper.mean), decimals: 2 };
    });
    const sizes = figures.flatMap((figure) => (figure ? Math.abs(figure.value) : []));
    return {
      name: series[column].label,
      figures: [...figures, sizes.length > 0 ? { value: mean(sizes), decimals: 2 } : null],
    };
  });

  const tests = await Promise.all(
    ours.map(async (column): Promise<Column> => {
      const { algorithm, informed, label } = series[column];
      const twin = series.findIndex(
        (one) => one.source !== null && one.algorithm === algorithm && one.informed === informed,
      );
      const rows = twin < 0 ? [] : (await tableOf({ ...comparison, baselineColumn: twin, holm: true })).rows;
      const figures = rows.map(({ cells }) => {
        const test = cells[column]?.test;
        return test
          ? { value: test.adjustedPValue, decimals: 3, bold: test.verdict !== "NO_DIFFERENCE" }
          : null;
      });
      return { name: label, figures };
    }),
  );

  const names = instances.map(({ name }) => name);
  return [
    markdown("How far our mean value is above the paper's, percent.", [...names, "Mean size"], gaps),
    markdown(
      `Our runs against the published ones: Mann-Whitney p, Holm-corrected down each column. Bold is below ${SIGNIFICANCE_LEVEL}.`,
      names,
      tests,
    ),
  ]
    .filter(Boolean)
    .join("\n");
}

function markdown(caption: string, rowNames: readonly string[], all: readonly Column[]): string {
  const columns = all.filter(({ figures }) => figures.some(Boolean));
  if (columns.length === 0) return "";
  const rows = rowNames.map((name, row) => ({ name, figures: columns.map(({ figures }) => figures[row]) }));
  return renderTable(
    { caption, corner: "Instance", columns: columns.map(({ name }) => name), rows },
    "MARKDOWN",
  );
}

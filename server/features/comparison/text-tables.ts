import type { Figure, TextTable } from "../../../shared/reports/figure-table.ts";
import { latexRankDiagram } from "../../../shared/reports/rank-diagram.ts";
import { renderTable, type TableFormat } from "../../../shared/reports/text-table.ts";
import { describeTable, tableCaption } from "./captions.ts";
import type { Comparison } from "./comparison.ts";
import { runTask } from "./compute.ts";
import type { TableKindName } from "./input-types.ts";
import { citedColumns, countLostRuns, tableOf, type FullCell, type FullTable } from "./table.ts";

const MARKS = { BASELINE_BETTER: "▲", BASELINE_WORSE: "▽", NO_DIFFERENCE: undefined } as const;

const FIGURES = {
  ARPD: { key: "arpd", decimals: 2 },
  BEST: { key: "best", decimals: 1 },
  MEAN: { key: "mean", decimals: 1 },
} as const;

export async function writeTable(
  comparison: Comparison,
  kind: TableKindName,
  format: TableFormat,
  withPaper = false,
  withDiagram = format === "LATEX",
): Promise<string> {
  const table = await tableOf(comparison);
  const emphasis = format === "TEXT" ? "starred" : "bold";
  const caption = (format === "TEXT" ? describeTable : tableCaption)(
    comparison,
    table,
    kind,
    withPaper,
    emphasis,
  );
  if (kind !== "RANKS")
    return runTask(comparison, "render", {
      table: { caption, ...byInstance(comparison, table, kind, withPaper) },
      format,
    });

  const { order = [], pairs = [], groups = [] } = table.ranking ?? {};
  const ranked = order.map(({ column, meanRank }) => ({
    label: comparison.series[table.pool.columns[column]].label,
    meanRank,
    lostRuns: countLostRuns(table, table.pool.columns[column]),
  }));
  const rows = ranked.map(({ label, meanRank, lostRuns }, place) => {
    const pair = pairs.find(({ better, worse }) => better === 0 && worse === place);
    const test = pair
      ? {
          value: Math.ceil(Number((1e4 * pair.adjustedPValue).toPrecision(12))) / 1e4,
          decimals: 4,
          bold: pair.significant,
        }
      : null;
    return { name: label, figures: [{ value: meanRank, decimals: 2, lostRuns }, test] };
  });
  const columns = ["Mean rank", "p against the first"];
  // In CSV, bold is written as "best".
  const plain = rows.map(({ name, figures }) => ({
    name,
    figures: figures.map((own) => own && { ...own, bold: undefined }),
  }));
  const text = renderTable(
    {
      caption: `${caption} The p-values are rounded up, and ${emphasis} if significant.`,
      corner: "Algorithm",
      columns,
      rows: format === "CSV" ? plain : rows,
    },
    format,
  );
  if (!withDiagram || ranked.length === 0) return text;
  return (
    text +
    latexRankDiagram(`A bar joins algorithms that do not differ significantly. ${caption}`, ranked, groups)
  );
}

function byInstance(
  { series }: Comparison,
  table: FullTable,
  kind: keyof typeof FIGURES,
  withPaper: boolean,
): Omit<TextTable, "caption"> {
  const { key, decimals } = FIGURES[kind];
  const cited = withPaper ? citedColumns(table) : [];
  const ours = (cell: FullCell): Figure | null => {
    const [value, lostRuns] = [cell[key] ?? null, cell.failedRuns + cell.cancelledRuns];
    if (value === null && lostRuns === 0) return null;
    return kind === "BEST"
      ? { value, decimals, lostRuns, bold: cell.isBest }
      : { value, decimals, lostRuns, mark: MARKS[cell.test?.verdict ?? "NO_DIFFERENCE"] };
  };
  return {
    corner: "Instance",
    columns: series.flatMap(({ label }, column) => (cited[column] ? [label, `${label}, paper`] : [label])),
    rows: table.rows.map((row) => ({
      name: row.instance,
      figures: row.cells.flatMap((cell, column) =>
        cited[column] ? [ours(cell), cell.paper && { value: cell.paper[key], decimals }] : [ours(cell)],
      ),
    })),
  };
}

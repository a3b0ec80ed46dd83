import {
  PAPER_BUDGET,
  PAPER_OBJECTIVE,
  paperFigures,
  type PaperFigures,
} from "../../../shared/paper/tables.ts";
import type { Figure, TextTable } from "../../../shared/reports/text-table.ts";
import { compare, SIGNIFICANCE_LEVEL, type Cell, type Standing } from "../../../shared/statistics/table.ts";
import type { Comparison } from "./comparison.ts";
import type { TableKindName } from "./input-types.ts";

export interface FullCell extends Partial<Cell> {
  readonly seriesId: string;
  readonly runs: number;
  readonly plannedRuns: number;
  readonly isBest: boolean;
  readonly paper: PaperFigures | null;
}

export interface FullTable {
  readonly rows: readonly {
    instance: string;
    size: number;
    referenceValue: number | null;
    cells: FullCell[];
  }[];
  readonly standings: readonly (Standing & { seriesId: string })[];
}

const computed = new WeakMap<Comparison, FullTable>();

/** The statistics, with the paper's figures beside them where those apply. */
export function tableOf(comparison: Comparison): FullTable {
  const known = computed.get(comparison);
  if (known) return known;
  const { series, planned, objective, evaluations } = comparison;
  const { rows, standings } = compare(comparison, comparison.baselineColumn, comparison.holm);
  const table: FullTable = {
    rows: rows.map((row, index) => ({
      ...row,
      cells: row.cells.map((cell, column) => {
        const { id, asInPaper, algorithm, informed, deterministic } = series[column];
        const cited =
          asInPaper && objective === PAPER_OBJECTIVE && (deterministic || evaluations === PAPER_BUDGET);
        const paper = cited ? paperFigures(row.instance, algorithm, informed) : null;
        return { runs: 0, isBest: false, ...cell, seriesId: id, plannedRuns: planned[index][column], paper };
      }),
    })),
    standings: standings.map((standing, column) => ({ ...standing, seriesId: series[column].id })),
  };
  computed.set(comparison, table);
  return table;
}

const MARKS = { BASELINE_BETTER: "▲", BASELINE_WORSE: "▽", NO_DIFFERENCE: undefined } as const;

const KINDS = {
  ARPD: { key: "arpd", decimals: 2, title: "Average relative percentage deviation" },
  BEST: { key: "best", decimals: 1, title: "Best value, km/s," },
  MEAN: { key: "mean", decimals: 1, title: "Mean value, km/s," },
} as const;

export function textTable(comparison: Comparison, kind: TableKindName, withPaper: boolean): TextTable {
  const { series, baselineColumn, evaluations, objective, holm, fromPaper } = comparison;
  const { rows } = tableOf(comparison);
  const { key, decimals, title } = KINDS[kind];
  const cited = series.map((_, column) => withPaper && rows.some(({ cells }) => cells[column].paper));
  const ours = (cell: FullCell): Figure | null => {
    const value = cell[key];
    if (value === undefined) return null;
    return kind === "BEST"
      ? { value, decimals, bold: cell.isBest }
      : { value, decimals, mark: MARKS[cell.test?.verdict ?? "NO_DIFFERENCE"] };
  };
  const cells = rows.flatMap((row) => row.cells);
  const [counted, planned] = (["runs", "plannedRuns"] as const).map((count) =>
    cells.reduce((sum, cell) => sum + cell[count], 0),
  );
  const caption = [
    `${title} at ${evaluations} evaluations under ${objective}.`,
    kind === "BEST"
      ? "The lowest in each row is bold."
      : `▲: ${series[baselineColumn]?.label ?? "the baseline"} is significantly better; ▽: significantly worse ` +
        `(Mann-Whitney U${holm ? ", Holm-corrected" : ""}, level ${SIGNIFICANCE_LEVEL}).`,
    kind === "ARPD" &&
      `Measured from the ${fromPaper ? "best values of Santucci (2024)" : "lowest value in each row"}.`,
    cited.includes(true) &&
      `Paper: Santucci (2024)${kind === "ARPD" && !fromPaper ? ", measured from its own best values" : ""}.`,
    counted < planned && `Unfinished: ${counted} of ${planned} runs count.`,
  ];
  return {
    caption: caption.filter(Boolean).join(" "),
    corner: "Instance",
    columns: series.flatMap(({ label }, column) => (cited[column] ? [label, `${label}, paper`] : [label])),
    rows: rows.map((row) => ({
      name: row.instance,
      figures: row.cells.flatMap((cell, column) =>
        cited[column] ? [ours(cell), cell.paper && { value: cell.paper[key], decimals }] : [ours(cell)],
      ),
    })),
  };
}

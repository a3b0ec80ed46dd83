import { setImmediate as nextTurn } from "node:timers/promises";
import { PAPER_BUDGET, paperFigures, type PaperFigures } from "../../../shared/paper/tables.ts";
import { percentAbove } from "../../../shared/statistics/summary.ts";
import type { Cell, Standing, Table } from "../../../shared/statistics/table.ts";
import type { Comparison } from "./comparison.ts";
import { compute, once } from "./compute.ts";
import type { RunCounts } from "./packed-runs.ts";

/** Other requests get their turn after so many. */
const CELLS_PER_TURN = 2000;

export interface FullCell extends Partial<Cell>, RunCounts {
  readonly seriesId: string;
  readonly runs: number;
  readonly isBest: boolean;
  readonly paper: (PaperFigures & { printedArpd: number }) | null;
}

export interface FullTable extends Pick<Table, "pool" | "ranking"> {
  /** By column, the series whose runs it repeats. */
  readonly copies: ReadonlyMap<number, number>;
  readonly rows: readonly {
    instance: string;
    size: number;
    referenceValue: number | null;
    cells: FullCell[];
  }[];
  readonly standings: readonly (Standing & { seriesId: string; copyOf?: string })[];
}

/** The statistics, with the paper's figures beside them where those apply. */
export const tableOf = once(async (comparison): Promise<FullTable> => {
  const { series, baselineColumn: baseline, holm, testsAsInPaper } = comparison;
  const { rows, standings, counts, ...rest } = await compute(comparison, "table", {
    baseline,
    holm,
    testsAsInPaper,
  });
  const full: FullTable["rows"][number][] = [];
  for (const [index, row] of rows.entries()) {
    if (index % Math.ceil(CELLS_PER_TURN / series.length) === 0) await nextTurn();
    const cells = row.cells.map((cell, column) =>
      Object.assign(cell ?? { runs: 0, isBest: false }, counts[index][column], {
        seriesId: series[column].id,
        paper: cited(comparison, index, column, row.referenceValue),
      }),
    );
    full.push({ ...row, cells });
  }
  return {
    ...rest,
    rows: full,
    standings: standings.map((standing, column) => ({
      ...standing,
      seriesId: series[column].id,
      copyOf: series[rest.copies.get(column) ?? -1]?.id,
    })),
  };
});

/** The paper's ARPD is measured anew from the row's reference, since it stands beside ours. */
function cited(
  comparison: Comparison,
  row: number,
  column: number,
  reference: number | null,
): FullCell["paper"] {
  const { name, inPaper } = comparison.instances[row];
  const { asInPaper, algorithm, informed, deterministic } = comparison.series[column];
  const applies = inPaper && asInPaper && (deterministic || comparison.evaluations >= PAPER_BUDGET);
  const paper = applies ? paperFigures(name, algorithm, informed) : null;
  if (!paper) return null;
  const arpd =
    reference === null || reference === paper.reference ? paper.arpd : percentAbove(paper.mean, reference);
  return { ...paper, arpd, printedArpd: paper.arpd };
}

/** In one column, or else in all. */
export function countRuns({ rows }: FullTable, count: "runs" | keyof RunCounts, column?: number): number {
  const counted = rows.flatMap(({ cells }) => (column === undefined ? cells : cells[column]));
  return counted.reduce((sum, cell) => sum + cell[count], 0);
}

export function countLostRuns(table: FullTable, column?: number): number {
  return countRuns(table, "failedRuns", column) + countRuns(table, "cancelledRuns", column);
}

/** For each series, whether the paper has a figure for it. */
export function citedColumns({ rows, standings }: FullTable): boolean[] {
  return standings.map((_, column) => rows.some(({ cells }) => cells[column].paper));
}
